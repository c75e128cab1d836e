"""The large model on a thread of its own, so that it loads and hears while the small one works."""

import warnings
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property

from spokenbasic.acoustic.large import store
from spokenbasic.acoustic.large.heard import LargeHeard
from spokenbasic.acoustic.large.model import MOST_SAMPLES, LargeModel, large_model
from spokenbasic.acoustic.segments import Floats
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.haste import Haste
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.reliance import EVEN

_THREAD = ThreadPoolExecutor(1, "large model")


class LargeHearing:
    def __init__(self, options: Options, haste: Haste | None = None) -> None:
        self._options, self._haste = options, haste
        self._latest: Future[LargeHeard] | None = None
        self._has_failed = False
        self.reliance = EVEN
        """How far it is to be believed for the profile's voice, once it has loaded."""

    @cached_property
    def loading(self) -> Future[LargeModel]:
        """It begins when this is first asked for."""
        return _THREAD.submit(self._load)

    def start(self, samples: Floats) -> Future[LargeHeard] | None:
        """None if the small model must do without it."""
        is_busy = not (self._latest or self.loading).done()
        if len(samples) > MOST_SAMPLES or (self._haste and is_busy) or not (model := self.model()):
            return None
        self._latest = _THREAD.submit(model.hear, samples)
        return self._latest

    def model(self) -> LargeModel | None:
        """Waits for it to load. If it cannot, that is said once."""
        try:
            return self.loading.result()
        except SpokenBasicError as error:
            if self._options.model == "both" and not self._haste:
                raise
            if not self._has_failed:
                self._has_failed = True
                (self._haste.warn if self._haste else warnings.warn)(f"{error}. The small model hears alone.")
            return None

    def _load(self) -> LargeModel:
        model = large_model(store.large_folder())
        if self._haste:
            model.pack()
        if self._options.profile is not None:
            from spokenbasic.recognizer.personal import kept_reliance

            self.reliance = kept_reliance(self._options.profile, model)
        return model
