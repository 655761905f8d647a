"""The part of PyFlink's interface that functions are written against.

A file of functions often imports more, for a job of its own under `if __name__ == "__main__"`. Any
other module or name can therefore be imported, and fails only if it is used.
"""

import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, Optional, Sequence


class _Unavailable(type):
    """A class, so that it can still be subclassed, or named in an annotation."""

    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        raise NotImplementedError(f"{cls.__name__} is a part of PyFlink that Freshet does not have")

    def __getattr__(cls, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return _Unavailable(f"{cls.__name__}.{name}", (), {})


class _TolerantModule(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return _Unavailable(f"{self.__name__}.{name}", (), {})


class _OtherModules(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Optional[Sequence[str]], target: Optional[ModuleType] = None
    ) -> Optional[ModuleSpec]:
        return (
            ModuleSpec(fullname, self, is_package=True) if fullname.startswith("pyflink.") else None
        )

    def exec_module(self, module: ModuleType) -> None:
        tolerate(module.__name__)


def tolerate(module_name: str) -> None:
    sys.modules[module_name].__class__ = _TolerantModule


sys.meta_path.append(_OtherModules())
