#include "read/json/keys.h"

#include "base/text.h"
#include "read/ends.h"

#include <stdlib.h>
#include <string.h>

/* An object is known by its id. A GIS often holds ids as reals, so 12.0 is 12. */
named_value feature_name(feature_keys *keys, size_t index, const char *key) {
    const attribute_table *tables[] = {&keys->features->references, &keys->features->properties};
    for (size_t i = 0; key != NULL && i < COUNT_OF(tables); i++) {
        const named_value value = attributes_find(tables[i], index, key);
        if (value.type == VALUE_REAL && unpad_integer(value.text, keys->integer) == keys->integer) {
            return (named_value){key, keys->integer, VALUE_INTEGER, false};
        }
        if (value.text != NULL) {
            return value;
        }
    }
    return text_value(key, "");
}

static bool has_end(feature_keys *keys, size_t index, size_t end) {
    return *feature_name(keys, index, keys->ends[end]).text != '\0';
}

feature_role role_of_feature(feature_keys *keys, size_t index) {
    const shape kind = keys->features->items[index].kind;
    if (kind == SHAPE_LINE ||
        (kind == SHAPE_NONE && (has_end(keys, index, 0) || has_end(keys, index, 1)))) {
        return FEATURE_LINK;
    }
    /* Layers that were merged may give every point the same filler for both ends. */
    feature_keys other = *keys;
    if (has_end(keys, index, 0) && has_end(keys, index, 1) &&
        strcmp(feature_name(keys, index, keys->ends[0]).text,
               feature_name(&other, index, keys->ends[1]).text) != 0) {
        return FEATURE_LINK;
    }
    /* Among lines that are joined by position, a feature without a shape is a line without one. */
    const bool by_position = keys->features->line_count > 0 && keys->ends[0] == NULL;
    return kind == SHAPE_POINT || (kind == SHAPE_NONE && !by_position) ? FEATURE_SITE
                                                                       : FEATURE_IGNORED;
}

static bool pick_ends(feature_keys *keys, const intake *links) {
    const char *columns = links->settings->columns;
    const name_set *titles = &keys->features->properties.keys;
    row picks = {0};
    const bool two = row_split(&picks, columns, ',') == NULL && picks.width == 2;
    for (uint32_t key = 0; two && key < 2 * titles->count; key++) {
        if (same_word(names_get(titles, key / 2), row_field(&picks, key % 2))) {
            keys->ends[key % 2] = names_get(titles, key / 2);
        }
    }
    row_free(&picks);
    if (keys->ends[0] != NULL && keys->ends[1] != NULL) {
        return true;
    }
    keys->ends[0] = keys->ends[1] = NULL;
    return same_word(columns, "geometry") ||
           (links->settings->one_of_several && keys->features->line_count == 0) ||
           fail_at(links->file,
                   "--columns takes two properties of the lines, or 'geometry', not '%.80s'",
                   columns);
}

/* Lays the first features of the shapes from `first` to `last` out as a table, to find its ends. */
static candidate find_ends(feature_keys *keys, shape first, shape last, const char *ends[2]) {
    const feature_list *features = keys->features;
    const name_set *titles = &features->properties.keys;
    row *rows = allocate(SAMPLE_ROWS + 1, sizeof *rows);
    bool *used = allocate(titles->count, sizeof *used);
    bool *has = allocate(titles->count, sizeof *has);
    sample data = {.header = rows, .rows = rows + 1, .width = titles->count, .unordered = true};
    for (size_t i = 0; i < features->count && data.count < SAMPLE_ROWS; i++) {
        if (features->items[i].kind < first || features->items[i].kind > last) {
            continue;
        }
        for (const attribute *item = NULL; attributes_next(&features->properties, i, &item);) {
            used[item->key] = has[item->key] = true;
        }
        data.count++;
        for (uint32_t key = 0; key < titles->count; key++) {
            row_append(&rows[data.count],
                       has[key] ? feature_name(keys, i, names_get(titles, key)).text : "");
            has[key] = false;
        }
    }
    for (uint32_t key = 0; key < titles->count; key++) {
        row_append(rows, used[key] ? names_get(titles, key) : "");
    }
    const candidate taken = choose_ends(&data);
    const bool found = data.count > 0 && taken.fit != FIT_NONE &&
                       (taken.fit > FIT_LOOSE || taken.linked ||
                        (taken.fit == FIT_LOOSE && taken.named && taken.shares));
    for (size_t end = 0; found && end < 2; end++) {
        ends[end] = names_get(titles, (uint32_t)taken.of[end]);
    }
    for (size_t i = 0; i <= SAMPLE_ROWS; i++) {
        row_free(&rows[i]);
    }
    free(rows);
    free(used);
    free(has);
    return taken;
}

/*
 * With no line to bear them out, ends must have the plainest titles, or name known sites. A point's
 * "source" may also say where its data came from, beside a "target" that is a year. Such values
 * repeat, none stands in both, and none is the id of a feature.
 */
static bool surely_name_ends(feature_keys *keys, const char *const ends[2], network *net) {
    bool known = true;
    for (size_t i = 0; known && i < 2 * keys->features->count; i++) {
        known = network_find(net, feature_name(keys, i / 2, ends[i % 2]).text) != KECM_NO_VERTEX;
    }
    static const char words[] = "node bus junction vertex";
    const char *of_shapes[2] = {NULL, NULL};
    const candidate pair = find_ends(keys, SHAPE_POINT, SHAPE_OTHER, of_shapes);
    bool are_categories = of_shapes[0] != NULL && pair.recurs && !pair.shares;
    name_set ids = {0};
    for (size_t i = 0; are_categories && i < keys->features->count; i++) {
        names_add(&ids, feature_name(keys, i, "id").text);
    }
    for (size_t i = 0; are_categories && i < keys->features->count; i++) {
        const char *name = feature_name(keys, i, ends[0]).text;
        are_categories = *name == '\0' || names_find(&ids, name) == NO_NAME;
    }
    names_free(&ids);
    return known || (strcmp(ends[0], "source") == 0 && !are_categories) ||
           (has_listed_word(ends[0], words) && has_listed_word(ends[1], words));
}

static void choose_ends_by_title(feature_keys *keys, const intake *links) {
    const bool has_lines = keys->features->line_count > 0;
    const char **ends = keys->ends;
    const char *doubt = has_lines ? find_ends(keys, SHAPE_NONE, SHAPE_LINE, ends).doubt : NULL;
    if (ends[0] != NULL && doubt != NULL) {
        assume_at(links->file,
                  "read '%.80s' and '%.80s' as a link's ends%s; give --columns '%.80s,%.80s' to "
                  "confirm that, or others",
                  ends[0], ends[1], doubt, ends[0], ends[1]);
    }
    const char *others[2] = {NULL, NULL};
    find_ends(keys, has_lines ? SHAPE_POINT : SHAPE_NONE, SHAPE_OTHER, others);
    if (others[0] != NULL && !has_lines && surely_name_ends(keys, others, links->net)) {
        memcpy(keys->ends, others, sizeof others);
    } else if (others[0] != NULL && others[0] != keys->ends[0]) {
        assume_at(links->file,
                  "did not take '%.80s' and '%.80s' as the ends of links, on features that are no "
                  "lines; --columns '%.80s,%.80s' takes them, and --columns geometry does not",
                  others[0], others[1], others[0], others[1]);
    }
}

/* Above 0 if the property tells all sites apart, and higher the more of them the links name. */
static size_t rate_id(feature_keys *keys, const char *key, const name_set *ends, network *net) {
    name_set seen = {0};
    size_t rating = 1;
    for (size_t i = 0; rating > 0 && i < keys->features->count; i++) {
        if (role_of_feature(keys, i) == FEATURE_SITE) {
            const char *id = feature_name(keys, i, key).text;
            const uint32_t known = seen.count;
            const bool named =
                names_find(ends, id) != NO_NAME || network_find(net, id) != KECM_NO_VERTEX;
            rating = *id != '\0' && names_add(&seen, id) == known ? rating + named : 0;
        }
    }
    names_free(&seen);
    return rating;
}

static void choose_id(feature_keys *keys, const name_set *ends, network *net) {
    static const char *const usual[] = {"id", KEY_ID, "name"};
    const name_set *titles = &keys->features->properties.keys;
    size_t best = 0;
    for (uint32_t i = 0; i < COUNT_OF(usual) + titles->count; i++) {
        const bool is_usual = i < COUNT_OF(usual);
        const char *key = is_usual ? usual[i] : names_get(titles, i - (uint32_t)COUNT_OF(usual));
        const size_t rating = rate_id(keys, key, ends, net);
        if (rating > best && (is_usual || (rating > 1 && !is_measure_title(key)))) {
            best = rating;
            keys->id = key;
        }
    }
}

bool choose_feature_keys(feature_keys *keys, const feature_list *features, const intake *links) {
    *keys = (feature_keys){.features = features};
    bool good = true;
    if (links->settings->columns != NULL) {
        good = pick_ends(keys, links);
    } else {
        choose_ends_by_title(keys, links);
    }
    name_set ends = {0};
    for (size_t i = 0; good && keys->ends[0] != NULL && i < 2 * features->count; i++) {
        if (role_of_feature(keys, i / 2) == FEATURE_LINK) {
            names_add(&ends, feature_name(keys, i / 2, keys->ends[i % 2]).text);
            good = has_end(keys, i / 2, i % 2) ||
                   fail_at((place){links->file.file, features->items[i / 2].line},
                           "this line lacks '%.80s'; --columns geometry joins lines at their end "
                           "points instead",
                           keys->ends[i % 2]);
        }
    }
    if (good) {
        choose_id(keys, &ends, links->net);
    }
    names_free(&ends);
    return good;
}
