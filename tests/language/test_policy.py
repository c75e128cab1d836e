import pytest

from spokenbasic.intents.instructions import parse_instruction
from spokenbasic.language import Mode
from spokenbasic.language.policy import POLICY, Action, Stake, action_for, stake_of

CONFIDENCES = [step / 200 for step in range(201)]


@pytest.mark.parametrize("stake", Stake)
def test_more_confidence_never_does_less(stake):
    actions = [action_for(stake, confidence) for confidence in CONFIDENCES]
    assert actions == sorted(actions) and actions[0] < actions[-1] is Action.DO


@pytest.mark.parametrize("stake", Stake)
def test_no_threshold_hides_another(stake):
    reachable = [least for least in POLICY[stake] if least <= 1]
    assert reachable == sorted(set(reachable), reverse=True)


def test_more_at_stake_is_never_done_sooner():
    for confidence in CONFIDENCES:
        done = [
            action_for(stake, confidence) >= Action.MARK for stake in (Stake.LOSS, Stake.CHANGE, Stake.LINE)
        ]
        assert done == sorted(done)


@pytest.mark.parametrize(
    ("text", "stake"),
    [("LIST", Stake.NONE), ("10 END", Stake.LINE), ("CHANGE A TO B", Stake.CHANGE), ("NEW", Stake.LOSS)],
)
def test_what_an_intent_puts_at_stake(text, stake):
    assert stake_of(parse_instruction(text), Mode.LINE) is stake
