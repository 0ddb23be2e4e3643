/* Files that are often taken for graphs that TriCL reads. Most text could pass for a table of
 * names, so these are refused by name. */
#include "io/formats.h"

static bool has_bytes(span start, size_t offset, const char *bytes) {
    size_t length = strlen(bytes);
    return span_length(start) >= offset + length &&
           memcmp(start.start + offset, bytes, length) == 0;
}

tricl_status refuse_foreign_bytes(const text_input *input) {
    static const struct {
        const char *magic, *verdict;
    } kinds[] = {
        {"PK\3\4", "a ZIP archive or a spreadsheet: unpack it, or save it as CSV"},
        {"\xd0\xcf\x11\xe0", "an Excel or Word document: save it as CSV"},
        {"\3757zXZ", "compressed with xz: pipe it through xzcat"},
        {"\x28\xb5\x2f\xfd", "compressed with Zstandard: pipe it through zstdcat"},
        {"7z\xbc\xaf", "a 7-Zip archive: unpack it"},
        {"\x93NUMPY", "a NumPy array: save it with numpy.savetxt"},
        {"%PDF-", "a PDF document, not a graph"},
        {"{\\rtf", "an RTF document: save it as plain text"},
        {"version https://git-lfs", "a Git LFS pointer: fetch the file with git lfs pull"},
    };
    span start = text_window(input);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (has_bytes(start, 0, kinds[i].magic))
            return FAIL(input->context, TRICL_ERROR_FORMAT, "this is %s", kinds[i].verdict);
    if (has_bytes(start, 0, "BZh") && has_bytes(start, 4, "1AY&SY"))
        return FAIL(input->context, TRICL_ERROR_FORMAT,
                    "this is compressed with bzip2: pipe it through bzcat");
    if (has_bytes(start, 257, "ustar") && memchr(start.start, 0, 257))
        return FAIL(input->context, TRICL_ERROR_FORMAT, "this is a tar archive: unpack it");
    return TRICL_OK;
}

/* The first character after any blanks and line ends, or 0. */
static char next_mark(const char *at) {
    return at[strspn(at, " \t\r\n")];
}

/* GML's "graph [", which lines such as Creator and Version may come before. */
static bool opens_gml(span line) {
    span first = span_word(&line);
    return span_is(first, "graph[") || (span_is(first, "graph") && next_mark(first.end) == '[');
}

static bool holds_gml(const char *text) {
    for (const char *at = text; *at; at += strspn(at, "\r\n")) {
        span line = {at, at + strcspn(at, "\r\n")};
        if (opens_gml(line))
            return true;
        at = line.end;
    }
    return false;
}

/* NetworkX ends each row with braces, so "graph theory {}" is an edge if more rows follow. */
static bool opens_dot(span line) {
    bool quoted = false, braced = false, linked = false;
    ptrdiff_t depth = 0;
    for (const char *at = line.start; at != line.end; at++) {
        quoted ^= *at == '"';
        if (quoted)
            continue;
        depth += (*at == '{') - (*at == '}');
        braced |= *at == '{';
        linked |= depth > 0 && *at == '-' && (at[1] == '-' || at[1] == '>');
    }
    char next = next_mark(line.end);
    return depth > 0 || linked || (braced ? !next : next == '{');
}

/* "A = [0 1 1;" */
static bool opens_matlab(span line) {
    const char *equals = span_find(line, '=');
    span value = equals ? span_trim((span){equals + 1, line.end}) : line;
    return span_begins(value, "[") && is_digit(next_mark(value.start + 1)) &&
           value.start[1 + strspn(value.start + 1, "0123456789., \t\r\n")] == ';';
}

static const char *foreign_language(span text) {
    span line = span_trim((span){text.start, text.start + strcspn(text.start, "\r\n")});
    if (span_empty(line))
        return NULL;
    span rest = line, first = span_word(&rest);
    char after = next_mark(line.start + 1);
    if (span_among(first, "*vertices *network"))
        return "Pajek";
    if (opens_gml(line) || (span_is(first, "creator") && holds_gml(line.end)))
        return "GML";
    if (span_among(first, "graph digraph strict graph{ digraph{") && opens_dot(line))
        return "DOT";
    if (opens_matlab(line))
        return "MATLAB code";
    if (*line.start == '{' && after && (strchr("\"'}", after) || span_find(line, ':')))
        return "JSON";
    return *line.start == '[' && (after == '[' || after == '{') ? "JSON" : NULL;
}

tricl_status refuse_foreign_text(const text_input *input, span text) {
    const char *language = foreign_language(text);
    if (!language)
        return TRICL_OK;
    return FAIL(input->context, TRICL_ERROR_FORMAT,
                "this looks like %s, which TriCL does not read: save the graph as GraphML or as an "
                "edge list, or name its format with --format",
                language);
}
