/* Recognises the columns and values that say whether a link or a site is in service. */
#ifndef KECM_CLI_SERVICE_H
#define KECM_CLI_SERVICE_H

#include <stdbool.h>

/* Only the first three related kinds can say for certain that something is out of service. */
typedef enum service_column {
    SERVICE_UNRELATED,
    SERVICE_IF_TRUE,     /* such as in_service */
    SERVICE_IF_FALSE,    /* such as under_construction */
    SERVICE_STATUS,      /* words, or 1 and 0 */
    SERVICE_HINT,        /* such as available or from_status */
    SERVICE_IF_CLOSED,   /* true completes a circuit, but stops a pipe */
    SERVICE_UNLESS_OPEN, /* the reverse */
    SERVICE_COST         /* pgRouting bars a direction by a negative one */
} service_column;

typedef enum service_state {
    IN_SERVICE,
    SERVICE_UNSTATED,
    SERVICE_UNKNOWN, /* a word in none of the lists */
    SERVICE_IN_DOUBT,
    OUT_OF_SERVICE
} service_state;

service_column service_column_called(const char *title);

/* `holds_codes` says that the column has numbers other than 0 and 1, so that 0 may not mean no. */
service_state service_of(service_column column, const char *value, bool holds_codes);

bool means_yes(const char *value);
bool means_no(const char *value);

#endif
