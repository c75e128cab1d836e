"""Puts a ranking as a `Recognition`: the intent that the policy takes, or why there is none."""

import re
from collections.abc import Iterator
from dataclasses import replace

from spokenbasic.intents.instructions import parse_instruction
from spokenbasic.language.candidates import Nothing
from spokenbasic.language.evidence import Evidence
from spokenbasic.language.facts import facts_of
from spokenbasic.language.fillers import is_a_known_filler
from spokenbasic.language.policy import WITH_WORDS_LOST, Action, Stake, action_for, stake_of
from spokenbasic.language.ranker import Ranked, Ranking
from spokenbasic.language.records import Alternative, NewVariable, Recognition, Rejection
from spokenbasic.recognizer.learning import names_learned
from spokenbasic.recognizer.scored import masked
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.tree import SKIPPED, Node

MAX_ALTERNATIVES = 4
_LEAST_SHARE = 0.001
_PART = re.compile(r'"[^"]*"|\w+[$%]?|\S')


class Verdict:
    def __init__(self, ranking: Ranking, evidence: Evidence, search: Search | None) -> None:
        self._ranking, self._evidence, self._search = ranking, evidence, search
        self._situation, self._intents = evidence.situation, ranking.intents
        # A rival is no likelier for the truth being none of the candidates.
        self._scale = ranking.confidence / max(self._intents[0].share, 1e-9) if self._intents else 0.0

    def recognition(self, may_reject: bool) -> Recognition:
        action, ranking, free = self._action(), self._ranking, self._evidence.free
        leads = ranking.outcomes[0].candidate.text is not None
        is_taken = action >= Action.ASK and (leads or not self._situation.is_basic)
        result = (
            self._acceptance() if is_taken or (self._intents and not may_reject) else self._rejection(action)
        )
        return replace(
            result,
            heard=masked(free[0].words) if free and result.reason is not Rejection.NO_SPEECH else "",
            nodes_expanded=len(self._search.expanded) if self._search else 0,
            unfinished=round(ranking.share_of(Nothing.UNFINISHED), 4),
        )

    def _action(self) -> Action:
        if not self._intents:
            return Action.REFUSE
        situation, text = self._situation, self._intents[0].candidate.text or ""
        if situation.is_stored(text):
            # Saying a new name again would not settle its spelling, and any spelling of it will run.
            form = self._form_of(text)
            alike = sum(
                each.share for each in self._intents if self._form_of(each.candidate.text or "") == form
            )
            return action_for(Stake.LINE, self._scale * alike)
        stake = (
            stake_of(parse_instruction(text), situation.context.mode)
            if situation.is_basic
            else Stake.SENTENCE
        )
        return action_for(stake, self._ranking.confidence)

    def _form_of(self, text: str) -> list[str | int]:
        """Its parts, with each variable that is new to the program as its place among those."""
        new = self._new_names(text)
        return [new.index(part) if part in new else part for part in _PART.findall(text)]

    def _new_names(self, text: str) -> list[str]:
        semantics = self._situation.semantics
        if semantics is None or not self._situation.is_stored(text):
            return []
        names = dict.fromkeys(self._situation.facts_of(text).mentioned)
        return [name for name in names if name not in semantics.facts.mentioned]

    def _acceptance(self) -> Recognition:
        rivals = (each for each in self._intents[1 : 1 + MAX_ALTERNATIVES] if each.share >= _LEAST_SHARE)
        best, *others = map(self._alternative, (self._intents[0], *rivals))
        reading = self._intents[0].candidate.reading
        return Recognition(
            best.text,
            best.words,
            best.confidence,
            tuple(others),
            learned=best.learned,
            unmentioned=self._situation.to_point_out(best.text),
            new_variables=tuple(self._new_variables(best.text)),
            passed_over=" ".join(node.word for node in reading.node.path() if not node.writes)
            if reading
            else "",
            is_row=self._situation.is_stored(best.text) and not best.text[:1].isdigit(),
        )

    def _alternative(self, ranked: Ranked) -> Alternative:
        candidate, text = ranked.candidate, ranked.candidate.text or ""
        scale = self._scale if ranked is self._intents[0] else min(1.0, self._scale)
        # A name that was misheard when it was new is wrong again, however clearly it is said this time.
        names = facts_of(text).mentioned if self._situation.context.unchecked else ()
        unchecked = [each.confidence for each in self._situation.context.unchecked if each.name in names]
        skipped = (
            [node.word for node in candidate.reading.node.path() if node.slot == SKIPPED]
            if candidate.reading
            else []
        )
        most = 1.0 if all(map(is_a_known_filler, skipped)) else WITH_WORDS_LOST
        readings = [each.reading for each in self._evidence.readings]
        segments = self._search.segments if self._search else None
        learned = names_learned(candidate.reading, readings, segments) if candidate.reading else ()
        return Alternative(
            text, candidate.words, round(min([ranked.share * scale, most, *unchecked]), 4), learned
        )

    def _new_variables(self, text: str) -> Iterator[NewVariable]:
        """Each is as likely as all the outcomes that have it."""
        for name in self._new_names(text):
            having = (each for each in self._intents if name in facts_of(each.candidate.text or "").mentioned)
            yield NewVariable(name, round(min(1.0, self._scale * sum(each.share for each in having)), 4))

    def _rejection(self, action: Action) -> Recognition:
        best, search, free = self._ranking.outcomes[0].candidate, self._search, self._evidence.free
        suggestion = self._alternative(self._intents[0]) if action >= Action.OFFER else None
        node: Node | None
        if best.outcome is Nothing.UNFINISHED and best.reading:
            reason, node = Rejection.UNFINISHED, best.reading.node
        else:
            spoke = best.outcome is not Nothing.SILENCE and (free[0].words if free else self._evidence.phones)
            reason = Rejection.NO_MATCH if spoke else Rejection.NO_SPEECH
            node = search.budget.understood(search.expanded) if search else None
        return Recognition(
            None,
            None,
            0.0,
            reason=reason,
            understood=node.words if node else "",
            expected=self._situation.task.predictor.next_words([node.position]) if node else (),
            suggestion=suggestion if self._situation.takes_lines and reason is Rejection.NO_MATCH else None,
        )
