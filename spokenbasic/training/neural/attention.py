"""Multi-head attention with rotary positions, as the encoder and the decoder share it."""

import torch
from torch import Tensor
from torch.nn import functional

WIDTH = 416
HEADS = 8
HEAD_WIDTH = WIDTH // HEADS
ROTARY_WIDTH = 32
ROTARY_BASE = 10_000.0
_ROTARY_RATES = functional.pad(
    ROTARY_BASE ** -(torch.arange(0, ROTARY_WIDTH, 2) / ROTARY_WIDTH), (0, (HEAD_WIDTH - ROTARY_WIDTH) // 2)
)

Rotation = tuple[Tensor, Tensor]


def rotation_at(positions: Tensor) -> Rotation:
    angles = positions[:, None, None] * _ROTARY_RATES
    return torch.cat([angles.cos(), angles.cos()], dim=2), torch.cat([-angles.sin(), angles.sin()], dim=2)


def heads_of(projected: Tensor, parts: int) -> Tensor:
    return projected.reshape(projected.shape[0], -1, parts * HEADS, HEAD_WIDTH)


def rotated_heads(projected: Tensor, rotation: Rotation) -> tuple[Tensor, Tensor, Tensor]:
    """Queries, keys and values, each (batch, head, time, channel), from their joint projection."""
    query_key, value = heads_of(projected, 3).split([2 * HEADS, HEADS], dim=2)
    cosine, sine = (part.to(value.dtype) for part in rotation)
    rotated = query_key * cosine + query_key.roll(HEAD_WIDTH // 2, 3) * sine
    query, key = rotated.transpose(1, 2).split(HEADS, dim=1)
    return query, key, value.transpose(1, 2)


def attend(query: Tensor, key: Tensor, value: Tensor, mask: Tensor | None = None) -> Tensor:
    # Written out, because the fused kernel's backward pass is slower on a CPU.
    scores = (query * HEAD_WIDTH**-0.5) @ key.transpose(2, 3)
    weights = torch.softmax(scores if mask is None else scores + mask.to(scores.dtype), dim=-1)
    return (weights @ value).transpose(1, 2).reshape(query.shape[0], -1, WIDTH)
