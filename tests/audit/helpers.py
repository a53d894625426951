import yaml

from rfreport.audit.auditor import audit_of
from rfreport.hazard import review

FAST_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def audit_of_import(imported):
    """What `audit` finds in an exhibit, without reading the file a second time."""
    return audit_of(review(imported.load_result))
