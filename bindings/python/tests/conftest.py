"""Other packages. Where CI is set, galois must be there."""

import importlib
import os
from collections.abc import Callable
from typing import Any

import pytest


@pytest.fixture(scope="session")
def galois() -> Any:
    return (importlib.import_module if os.environ.get("CI") else pytest.importorskip)("galois")


@pytest.fixture(scope="session")
def galois_field(galois: Any) -> Callable[..., Any]:
    """Its compiler would outlast all the other tests."""
    plain = {"compile": "python-calculate", "verify": False}
    galois.GF(2, **plain), galois.GF(3, **plain)
    return lambda q, **options: galois.GF(q, **plain, **options)
