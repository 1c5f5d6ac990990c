#include "harness/matrix/value_list.h"

#include "harness/base/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"
#define DIGITS "0123456789"

static const struct {
    const char *open, *close;
} quotes[] = {{"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}};

char *value_list_trimmed(const char *text, size_t length)
{
    for (; length > 0 && isblank((unsigned char)*text); length--)
        text++;
    while (length > 0 && isblank((unsigned char)text[length - 1]))
        length--;
    return memory_text_part(text, length);
}

static bool is_end(const char *text)
{
    return !*text || *text == '#' || *text == ';';
}

/* Reads one item, and returns what follows it; NULL if its quote is never closed. */
static const char *read_item(const char *text, matrix_item *item)
{
    for (size_t i = 0; i < sizeof quotes / sizeof *quotes; i++) {
        if (strncmp(text, quotes[i].open, strlen(quotes[i].open)) != 0)
            continue;
        text += strlen(quotes[i].open);
        const char *end = strstr(text, quotes[i].close);
        item->text = memory_text_part(text, end ? (size_t)(end - text) : strlen(text));
        item->quoted = true;
        return end ? end + strlen(quotes[i].close) : NULL;
    }
    /* A comment needs a blank before it, so that a file name may hold # or ;. */
    size_t length = 0;
    while (text[length] && text[length] != ',' &&
           !(isblank((unsigned char)text[length]) && is_end(text + length + 1)))
        length++;
    item->text = value_list_trimmed(text, length);
    return text + length;
}

char *value_list_split(matrix_entry *entry, const char *text, bool *is_open)
{
    const char *start = text;
    *is_open = false;
    for (text += strspn(text, BLANKS); !is_end(text); text += strspn(text, BLANKS)) {
        entry->items = memory_grow(entry->items, entry->count, sizeof *entry->items);
        matrix_item *item = &entry->items[entry->count++];
        item->tight = text - start >= 2 && text[-1] == ',' && !isblank((unsigned char)text[-2]);
        text = read_item(text, item);
        if (!text)
            return memory_format("the quote before '%.60s' is never closed", item->text);
        if (!*item->text)
            return memory_format("'%s' has an empty value", entry->key);
        text += strspn(text, BLANKS);
        *is_open = *text == ',';
        if (!*is_open && !is_end(text))
            return memory_format("a comma is missing before '%.60s'", text);
        text += *is_open;
    }
    return NULL;
}

void value_list_add(matrix_entry *entry, char *text)
{
    entry->items = memory_grow(entry->items, entry->count, sizeof *entry->items);
    entry->items[entry->count++].text = text;
}

void value_list_release(matrix_entry *entry)
{
    for (size_t i = 0; i < entry->count; i++)
        free(entry->items[i].text);
    free(entry->items);
    entry->items = NULL;
    entry->count = 0;
}

/* As "65,536" and "4,194,304" do. No list of sizes that anyone would write does. */
static bool spells_a_power_of_two(const matrix_entry *entry)
{
    unsigned long long number = 0;
    for (size_t i = 0; i < entry->count; i++) {
        const matrix_item *item = &entry->items[i];
        size_t digits = strspn(item->text, DIGITS);
        if (i > 5 || item->text[digits] || digits > 3 || (i > 0 && (digits < 3 || !item->tight)))
            return false;
        number = number * 1000 + strtoull(item->text, NULL, 10);
    }
    return number > 1000 && (number & (number - 1)) == 0;
}

/* "1,2,4", "50,100" and "0.1,0.5" are lists. "0,25", "1,5", "1,024" and "0,5, 1,5" are not, or may
 * not be. */
static bool may_be_one_number(const matrix_entry *entry, size_t index, bool takes_fractions,
                              bool mixed_spacing)
{
    const matrix_item *left = &entry->items[index - 1];
    const matrix_item *right = &entry->items[index];
    size_t digits = strspn(right->text, DIGITS);
    if (!right->tight || left->quoted || right->quoted || digits == 0 ||
        left->text[strspn(left->text, DIGITS)] || strpbrk(right->text, "./"))
        return false;
    if ((right->text[0] == '0' && digits > 1) || spells_a_power_of_two(entry))
        return true;
    bool is_pair = entry->count == 2;
    return takes_fractions &&
           (mixed_spacing || (is_pair && strcmp(left->text, "0") == 0) ||
            (is_pair && (right->text[digits - 1] != '0' || right->text[digits])));
}

static char *refuse_comma(const matrix_entry *entry, size_t index, bool takes_fractions)
{
    const char *left = entry->items[index - 1].text;
    const char *right = entry->items[index].text;
    bool in_thousands = *left != '0' && strlen(left) <= 3 && strspn(right, DIGITS) == 3;
    char *one = takes_fractions && in_thousands
                    ? memory_format("%.40s.%.40s or %.40s%.40s", left, right, left, right)
                    : memory_format("%.40s%s%.40s", left, takes_fractions ? "." : "", right);
    char *error = memory_format(
        "%s = %.40s,%.40s looks like a %s%s; write %s for one value, or '%.40s, %.40s' with a "
        "space for two",
        entry->key, left, right, takes_fractions ? "decimal comma" : "thousands separator",
        takes_fractions && in_thousands ? " or a thousands separator" : "", one, left, right);
    free(one);
    return error;
}

char *value_list_settle(matrix_entry *entry, bool takes_fractions)
{
    if (entry->count == 1 && strchr(entry->items[0].text, ',')) {
        char *text = memory_text(entry->items[0].text);
        bool is_open = false;
        value_list_release(entry);
        char *error = value_list_split(entry, text, &is_open);
        free(text);
        if (error || entry->count == 0)
            return error ? error : memory_format("'%s' has no value", entry->key);
    }
    bool mixed_spacing = false;
    for (size_t i = 1; i < entry->count; i++)
        mixed_spacing |= !entry->items[i].tight;
    for (size_t i = 1; i < entry->count; i++)
        if (may_be_one_number(entry, i, takes_fractions, mixed_spacing))
            return refuse_comma(entry, i, takes_fractions);
    return NULL;
}

static bool is_digits(const matrix_item *item)
{
    return !item->quoted && !item->text[strspn(item->text, DIGITS)];
}

/* Whether only a comma stands between the digits of this item and those of the one before. */
static bool joins(const matrix_entry *entry, size_t index)
{
    return index > 0 && index < entry->count && entry->items[index].tight &&
           !entry->items[index].quoted && isdigit((unsigned char)*entry->items[index].text) &&
           is_digits(&entry->items[index - 1]);
}

/* Takes the items from `first` to before `end` for one number. */
static char *explain_run(const matrix_entry *entry, size_t first, size_t end, bool takes_fractions)
{
    const matrix_item *items = entry->items;
    const char *last = items[end - 1].text;
    bool in_thousands = *items[first].text != '0' && strlen(items[first].text) <= 3;
    for (size_t i = first + 1; i < end; i++)
        in_thousands &= strspn(items[i].text, DIGITS) == 3;
    /* For counts 16,32 is a list, but 1,50 still reads like a price. */
    bool in_decimals = end - first == 2 && !strpbrk(last, "./") &&
                       (takes_fractions || (strlen(last) == 2 && last[1] == '0'));
    if (end - first < 2 || end - first > 7 || !(in_thousands || in_decimals))
        return NULL;
    memory_stream text;
    FILE *out = memory_stream_open(&text);
    fprintf(out, "%s = ", entry->key);
    for (size_t i = first; i < end; i++)
        fprintf(out, "%s%.40s", i > first ? "," : "", items[i].text);
    fprintf(out, " was read as %zu values, ", end - first);
    for (size_t i = first; i < end; i++)
        fprintf(out, "%s%.40s", i == first ? "" : i + 1 < end ? ", " : " and ", items[i].text);
    fputs("; ", out);
    if (in_thousands || takes_fractions) {
        fputs("for one value write ", out);
        for (size_t i = first; i < end && in_thousands; i++)
            fprintf(out, "%.40s", items[i].text);
        if (in_decimals && takes_fractions)
            fprintf(out, "%s%.40s.%.40s", in_thousands ? " or " : "", items[first].text, last);
        fputs(", and ", out);
    }
    fputs("for a list put a space after each comma", out);
    return memory_stream_close(&text);
}

char *value_list_explain_commas(const matrix_entry *entry, bool takes_fractions)
{
    char *explanation = NULL;
    for (size_t first = 0, end = 1; first < entry->count && !explanation; first = end++) {
        while (joins(entry, end))
            end++;
        explanation = explain_run(entry, first, end, takes_fractions);
    }
    return explanation;
}
