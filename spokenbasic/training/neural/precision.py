"""The arithmetic that the networks are trained in."""

import torch

_BFLOAT16_INSTRUCTIONS = ("avx512_bf16", "amx_bf16", "bf16")


def quickest_precision() -> torch.autocast:
    """bfloat16 where the processor has it. Elsewhere it is emulated, ten times slower than float32."""
    capabilities = torch.cpu.get_capabilities()
    return torch.autocast("cpu", torch.bfloat16, enabled=any(map(capabilities.get, _BFLOAT16_INSTRUCTIONS)))
