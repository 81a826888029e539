"""Looking for doctests would import a compiled module's source, which would then shadow it."""

from pathlib import Path

collect_ignore = [str(pxd.with_suffix(".py")) for pxd in Path(__file__).parent.glob("src/**/*.pxd")]
