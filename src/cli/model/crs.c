#include "model/crs.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

/* EPSG numbers geographic systems in the 4000s, apart from a few recent national ones. */
static bool is_geographic_code(uint64_t code) {
    return (code >= 4000 && code < 5000) || code == 6318 || code == 6668 || code == 6706 ||
           code == 7844;
}

unit_kind units_of_crs(const char *crs) {
    const squashed plain = squash(crs, "");
    if (starts_with(plain.text, "geog") || strstr(plain.text, "projlonglat") != NULL ||
        strstr(plain.text, "projlatlong") != NULL ||
        is_listed(plain.text, "wgs84 wgs1984 etrs89 nad83") || strstr(crs, "CRS84") != NULL ||
        strstr(plain.text, "crs84") != NULL) {
        return UNITS_DEGREES;
    }
    const char *code_text = crs + strlen(crs);
    while (code_text > crs && strchr("'\"} ", code_text[-1]) != NULL) {
        code_text--;
    }
    while (code_text > crs && is_digit(code_text[-1])) {
        code_text--;
    }
    uint64_t code = 0;
    const bool coded =
        (code_text == crs || has_listed_word(crs, "epsg srid")) && scan_count(&code_text, &code);
    return coded && is_geographic_code(code) ? UNITS_DEGREES : UNITS_PLANE;
}

void network_state_crs(network *net, const char *crs) {
    buffer_set(&net->crs, crs);
    net->units = units_of_crs(crs);
}

/* A floor plan or a drawing starts near its origin, and a country does not. */
static bool lies_off_origin(double low, double high) {
    const double offset = fmax(low, -high);
    return offset > 1 && offset > (high - low) / 2;
}

bool looks_like_degrees(const network *net) {
    point low = {HUGE_VAL, HUGE_VAL, 0};
    point high = {-HUGE_VAL, -HUGE_VAL, 0};
    bool fractions = false;
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const point *at = network_point(net, v);
        if (at != NULL) {
            low = (point){fmin(low.x, at->x), fmin(low.y, at->y), 0};
            high = (point){fmax(high.x, at->x), fmax(high.y, at->y), 0};
            fractions |= floor(at->x) < at->x || floor(at->y) < at->y;
        }
    }
    return fractions && (lies_off_origin(low.x, high.x) || lies_off_origin(low.y, high.y));
}
