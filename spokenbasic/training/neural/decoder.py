"""The Moonshine base decoder: word pieces from the encoder's frames."""

from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional

from spokenbasic.training.neural.attention import (
    HEADS,
    WIDTH,
    Rotation,
    attend,
    heads_of,
    rotated_heads,
    rotation_at,
)

LAYERS = 8
HIDDEN = -1e4
"""In a mask: this piece may not be attended to."""

KeysAndValues = tuple[Tensor, Tensor]


class DecoderLayer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.attention_norm = nn.LayerNorm(WIDTH, bias=False)
        self.query_key_value = nn.Linear(WIDTH, 3 * WIDTH, bias=False)
        self.attention_out = nn.Linear(WIDTH, WIDTH, bias=False)
        self.cross_norm = nn.LayerNorm(WIDTH, bias=False)
        self.cross_query = nn.Linear(WIDTH, WIDTH, bias=False)
        self.cross_key_value = nn.Linear(WIDTH, 2 * WIDTH, bias=False)
        self.cross_out = nn.Linear(WIDTH, WIDTH, bias=False)
        self.mlp_norm = nn.LayerNorm(WIDTH, bias=False)
        self.mlp_in = nn.Linear(WIDTH, 8 * WIDTH)
        self.mlp_out = nn.Linear(4 * WIDTH, WIDTH)

    def memory(self, encoded: Tensor) -> KeysAndValues:
        keys, values = heads_of(self.cross_key_value(encoded), 2).transpose(1, 2).split(HEADS, dim=1)
        return keys, values

    def forward(
        self,
        states: Tensor,
        rotation: Rotation,
        mask: Tensor,
        memory: KeysAndValues,
        past: KeysAndValues | None,
    ) -> tuple[Tensor, KeysAndValues]:
        query, keys, values = rotated_heads(self.query_key_value(self.attention_norm(states)), rotation)
        if past is not None:
            keys, values = torch.cat([past[0], keys], dim=2), torch.cat([past[1], values], dim=2)
        states = states + self.attention_out(attend(query, keys, values, mask))
        query = heads_of(self.cross_query(self.cross_norm(states)), 1).transpose(1, 2)
        states = states + self.cross_out(attend(query, *memory))
        passed, gate = self.mlp_in(self.mlp_norm(states)).split(4 * WIDTH, dim=-1)
        return states + self.mlp_out(functional.silu(gate) * passed), (keys, values)


class DecoderNetwork(nn.Module):
    def __init__(self, pieces: int) -> None:
        super().__init__()
        self.embedding = nn.Embedding(pieces, WIDTH)
        self.layers = nn.ModuleList(DecoderLayer() for _ in range(LAYERS))
        self.norm = nn.LayerNorm(WIDTH, bias=False)

    def memory(self, encoded: Tensor) -> list[KeysAndValues]:
        return [layer.memory(encoded) for layer in self.layers]  # type: ignore[operator]

    def forward(
        self,
        states: Tensor,
        positions: Tensor,
        mask: Tensor,
        memory: Sequence[KeysAndValues],
        past: Sequence[KeysAndValues] | None = None,
    ) -> tuple[Tensor, list[KeysAndValues]]:
        """From embedded pieces to their final states, with the keys and values of all pieces so far."""
        rotation, present = rotation_at(positions), []
        for index, layer in enumerate(self.layers):
            states, so_far = layer(states, rotation, mask, memory[index], past[index] if past else None)
            present.append(so_far)
        return self.norm(states), present

    def scores(self, states: Tensor) -> Tensor:
        return functional.linear(states, self.embedding.weight)

    def teacher_forced(self, pieces: Tensor, encoded: Tensor) -> Tensor:
        count = pieces.shape[1]
        mask = torch.full((count, count), HIDDEN).triu(1)
        return self(self.embedding(pieces), torch.arange(count), mask, self.memory(encoded))[0]
