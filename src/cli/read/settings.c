#include "read/settings.h"

#include "base/text.h"
#include "model/wording.h"

bool wants_number(const read_settings *settings, const char *key) {
    for (size_t i = 0; i < WANTED_RISKS; i++) {
        if (settings->wanted_keys[i] != NULL && same_word(key, settings->wanted_keys[i])) {
            return true;
        }
    }
    return false;
}

bool wants_column(const read_settings *settings, const char *key) {
    const char *risks = settings->wanted_keys[WANTED_RISKS];
    return wants_number(settings, key) || (risks != NULL && same_word(key, risks));
}

bool keeps_value(const read_settings *settings, const char *key) {
    return settings->keeps_attributes || *key == '\0' || is_listed(key, NAME_KEYS " " ID_KEYS) ||
           wants_column(settings, key);
}
