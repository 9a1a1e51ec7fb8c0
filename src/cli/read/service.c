#include "read/service.h"

#include "base/number.h"
#include "base/text.h"

#define IN_SERVICE_WORDS                                                                           \
    "inservice inuse inoperation active enabled operational built commissioned energized "         \
    "energised"
#define OUT_OF_SERVICE_WORDS                                                                       \
    "outofservice notinservice underconstruction planned proposed decommissioned retired "         \
    "abandoned dismantled removed disused inactive disabled cancelled canceled"

bool means_yes(const char *value) {
    return is_listed(value, "true t yes y on 1 1.0 wahr ja vrai oui");
}

bool means_no(const char *value) {
    return is_listed(value, "false f no n off 0 0.0 falsch nein faux non");
}

service_column service_column_called(const char *title) {
    static const char *const titles[] = {
        [SERVICE_IF_TRUE] = IN_SERVICE_WORDS,
        [SERVICE_IF_FALSE] = OUT_OF_SERVICE_WORDS,
        [SERVICE_STATUS] =
            "status state brstatus linkstatus linestatus linkstate initialstatus operstatus "
            "adminstatus servicestatus operationalstatus lifecycle lifecyclestatus",
        [SERVICE_HINT] = "available connected up online usable working",
        [SERVICE_IF_CLOSED] = "closed",
        [SERVICE_UNLESS_OPEN] = "open normallyopen down failed outage blocked disconnected offline",
    };
    const squashed word = squash(title, "([");
    const char *bare = word.text + (starts_with(word.text, "is") ? 2 : 0);
    for (size_t kind = SERVICE_IF_TRUE; kind < COUNT_OF(titles); kind++) {
        if (is_listed(bare, titles[kind])) {
            return (service_column)kind;
        }
    }
    return has_listed_word(title, "status") ? SERVICE_HINT : SERVICE_UNRELATED;
}

static service_state service_of_word(const char *value) {
    const squashed word = squash(value, "");
    if (is_listed(word.text, OUT_OF_SERVICE_WORDS " construction down offline")) {
        return OUT_OF_SERVICE;
    }
    if (is_listed(word.text, "closed failed faulty maintenance standby future out disconnected") ||
        has_listed_word(value, OUT_OF_SERVICE_WORDS " not construction decommissioning")) {
        return SERVICE_IN_DOUBT;
    }
    if (means_yes(value) || is_listed(word.text, IN_SERVICE_WORDS) ||
        has_listed_word(value, "up ok open cv connected online live existing running normal "
                               "operating installed production available")) {
        return IN_SERVICE;
    }
    return *value == '\0' || parse_real(value, NULL) ? SERVICE_UNSTATED : SERVICE_UNKNOWN;
}

service_state service_of(service_column column, const char *value, bool holds_codes) {
    const service_state worst = column <= SERVICE_STATUS ? OUT_OF_SERVICE : SERVICE_IN_DOUBT;
    const service_state flagged = holds_codes ? SERVICE_IN_DOUBT : worst;
    if (column == SERVICE_IF_FALSE || column == SERVICE_UNLESS_OPEN) {
        return means_yes(value) ? flagged : IN_SERVICE;
    }
    if (column == SERVICE_UNRELATED || column == SERVICE_COST) {
        return column == SERVICE_COST && *value == '-' ? SERVICE_IN_DOUBT : IN_SERVICE;
    }
    /* In a column of states, a single letter is more likely a code than a no. */
    if (means_no(value) && (column != SERVICE_STATUS || !is_listed(value, "f n"))) {
        return flagged;
    }
    const service_state state = service_of_word(value);
    return state < worst ? state : worst;
}
