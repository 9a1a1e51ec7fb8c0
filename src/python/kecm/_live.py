"""What a Network and a Spanner share: events that outlast a Ctrl-C, and copies."""

from typing import Any, Generic, TypeVar

Events = TypeVar("Events")


class Live(Generic[Events]):
    __slots__ = ("__weakref__", "_unreported")

    def __init__(self) -> None:
        self._unreported: list[Events] = []

    def unreported(self) -> list[Events]:
        """Returns the results of calls that took effect but were interrupted, and forgets them.

        Ask after a Ctrl-C, or any exception from a signal handler, and before the next change. If
        there are none, the interrupted call changed nothing.
        """
        results, self._unreported = self._unreported, []
        return results

    def _save(self) -> dict[str, Any]:
        raise NotImplementedError

    def _restore(self, state: dict[str, Any]) -> None:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        """Pickles are kept in files, so later releases must go on reading these keys."""
        return self._save() | {"attributes": getattr(self, "__dict__", {})}  # Of a subclass.

    def __setstate__(self, state: dict[str, Any]) -> None:
        Live.__init__(self)
        self._restore(state)
        if state["attributes"]:
            vars(self).update(state["attributes"])
