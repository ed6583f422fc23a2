from .comparing import Comparison as Comparison, compare as compare
from .verifying import Verdict as Verdict, verify as verify
