"""Parakeet's published files, fetched from Hugging Face. This is the only code that uses the network."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from spokenbasic.acoustic.large.store import ModelError

REPOSITORY = "nvidia/parakeet-ctc-0.6b"
REVISION = "ad09ba1cc62743fbc9814de5d2016fca9096485a"
_PARTIAL_CONTENT = 206

Progress = Callable[[int], object]
"""Is told how many bytes of the file are there."""


@dataclass(frozen=True)
class Published:
    name: str
    size: int
    sha256: str

    def check(self, path: Path) -> None:
        with open(path, "rb") as file:
            if path.stat().st_size != self.size:
                raise ModelError(
                    f"{path}: it has {path.stat().st_size:,} bytes, and should have {self.size:,}"
                )
            if hashlib.file_digest(file, "sha256").hexdigest() != self.sha256:
                raise ModelError(f"{path}: its checksum is not that of {REPOSITORY}'s {self.name}")


TOKENIZER = Published(
    "tokenizer.json", 412_363, "f3f1dd45c3889ed2b5bf67180caf05f51d7d7e4948c20e5f24d8c24df9cc47aa"
)
SAFETENSORS = Published(
    "model.safetensors", 2_435_506_188, "a1f5b1d2bc66d4a812a1c8ea48a9aa8678f863e1bd3ecbec3c75abd720897fda"
)


def download(wanted: Published, folder: Path, progress: Progress) -> None:
    """Goes on from what is in the folder, which `hf_hub_download` would throw away."""
    path = folder / wanted.name
    path.touch()
    if path.stat().st_size < wanted.size:
        _append_the_rest(wanted, path, progress)
    try:
        wanted.check(path)
    except ModelError as error:
        path.unlink()
        raise ModelError(f"{error}. The download was damaged, and has been thrown away") from None


def _append_the_rest(wanted: Published, path: Path, progress: Progress) -> None:
    from huggingface_hub import constants, get_session, hf_hub_url

    url = hf_hub_url(REPOSITORY, wanted.name, revision=REVISION)
    headers = {"Range": f"bytes={path.stat().st_size}-", "Accept-Encoding": "identity"}
    timeout = constants.HF_HUB_DOWNLOAD_TIMEOUT
    try:
        with get_session().stream("GET", url, headers=headers, timeout=timeout) as response:
            if not response.is_success:
                raise ConnectionError(f"the answer was {response.status_code} {response.reason_phrase}")
            with open(path, "ab" if response.status_code == _PARTIAL_CONTENT else "wb") as file:
                for block in response.iter_bytes():
                    file.write(block)
                    progress(file.tell())
                    if file.tell() > wanted.size:
                        break
    except Exception as error:  # each version of huggingface_hub has the errors of another HTTP library
        if isinstance(error, OSError) and not isinstance(error, ConnectionError):
            raise
        cause = " ".join(str(error).split()) or type(error).__name__
        raise ModelError(f"{url}: the download failed ({cause}). Trying again goes on from here") from None
