"""A stand-in for sounddevice, with the fields that its `query_devices` and `query_hostapis` document."""

from types import SimpleNamespace

import numpy as np


def device(name, channels=2, rate=48000.0, hostapi=0):
    return {"name": name, "max_input_channels": channels, "default_samplerate": rate, "hostapi": hostapi}


class PortAudio:
    """Each opening plays the next take, a block at a time, and then the device goes."""

    class PortAudioError(Exception):
        pass

    def __init__(self):
        self.devices = [
            device("Speakers", 0),
            device("USB Mic"),
            device("USB Mic Pro", 32),
            device("Webcam", 1),
        ]
        self.host_apis = ["Core Audio"]
        self.default = SimpleNamespace(device=(1, 0))
        self.takes, self.opened, self.overflows = [], [], False
        self._initialize = self._terminate = lambda: None

    def query_devices(self):
        return self.devices

    def query_hostapis(self):
        return tuple({"name": name} for name in self.host_apis)

    def RawInputStream(self, callback, finished_callback, blocksize, **settings):  # noqa: N802
        self.opened.append(settings)
        take = self.takes.pop(0)
        if take is None:
            raise self.PortAudioError("Device unavailable")

        def start():
            for first in range(0, len(take), blocksize):
                data = take[first : first + blocksize].astype(np.float32).tobytes()
                callback(data, blocksize, None, SimpleNamespace(input_overflow=self.overflows))
            finished_callback()

        return SimpleNamespace(start=start, close=lambda ignore_errors: None)
