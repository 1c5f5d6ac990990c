/* Puts text of any encoding into JSON. */
#ifndef CHRONON_HARNESS_BASE_JSON_TEXT_H
#define CHRONON_HARNESS_BASE_JSON_TEXT_H

#include <jansson.h>

/* A JSON string from any bytes, such as a file name that is not UTF-8; null from NULL. */
json_t *json_text(const char *text);

#endif
