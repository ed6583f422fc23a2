from pathlib import Path

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"
FIXTURES = ROOT / "tests" / "fixtures"
SHARED = ROOT.parent / "shared"
"""Outside data that is never committed. The tests that read it are skipped where it is absent."""
PUBLIC = SHARED / "public-data"
MEASURED = SHARED / "cases" / "measured"
