// Values that callers compile in. No function's type mentions them, so abidw cannot see them.
#include <assert.h>
#include <kecm/kecm.h>
#include <kecm/spanner.h>
#include <kecm/study.h>

static_assert(KECM_ALLOW_DEGRADED == 1, "flags keep their bits");
static_assert(KECM_SIMPLIFY == 2, "flags keep their bits");
static_assert(KECM_OFFERS_ONLY == 4, "flags keep their bits");
static_assert(KECM_KEEP_STANDBY == 8, "flags keep their bits");
static_assert(KECM_SITE_DISJOINT == 1, "flags keep their bits");
static_assert(KECM_RISK_DISJOINT == 2, "flags keep their bits");
static_assert(KECM_SURVIVE_SITES == 1, "flags keep their bits");
static_assert(KECM_SPANNER_ALWAYS_ON == 1, "flags keep their bits");
static_assert(KECM_SPANNER_PLANNED == 2, "flags keep their bits");
static_assert(KECM_SPANNER_BACKUP == 4, "flags keep their bits");
static_assert(KECM_SPANNER_DOWN == 8, "flags keep their bits");
static_assert(KECM_SPANNER_REMOVED == 16, "flags keep their bits");

#if !defined(KECM_VERSION) || !defined(KECM_VERSION_STRING) || !defined(KECM_VERSION_MAJOR) ||     \
    !defined(KECM_VERSION_MINOR) || !defined(KECM_VERSION_PATCH) || !defined(KECM_OPTIONS_INIT) || \
    !defined(KECM_STUDY_INPUT_INIT) || !defined(KECM_SPANNER_OPTIONS_INIT)
#error "macros whose values change keep their names"
#endif

static_assert(KECM_NO_VERTEX == UINT32_MAX, "markers keep their values");
static_assert(KECM_ALL_ROUTES == UINT32_MAX, "markers keep their values");
static_assert(KECM_LEAST_DEGREE == 0, "markers keep their values");

static_assert(KECM_MAX_K >= 4095, "limits never fall");
static_assert(KECM_MAX_VERTICES >= UINT32_C(1) << 28, "limits never fall");
static_assert(KECM_MAX_EDGES >= UINT32_C(1) << 30, "limits never fall");
static_assert(KECM_MAX_OFFERS >= UINT32_C(1) << 30, "limits never fall");
// An assertion cannot compare doubles, but an initialiser can. These fail by dividing by zero.
const int amount_never_falls = 1 / (KECM_MAX_AMOUNT >= 1e200);
const int rate_never_falls = 1 / (KECM_MAX_RATE >= 1e80);
