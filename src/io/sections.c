/* GDF and TGF list their vertices, and then their edges with the ends first. Read as one table, the
 * vertices' labels would pass for neighbours. */
#include "io/table.h"

enum { LONGEST_SECTION = 16 << 20 };

/* TGF: "1 label", "2 label" and so on, down to a "#". *undecided if the preview ends above that.
 * Labels that are other numbers could as well be neighbours, unless the extension says TGF. */
static tricl_status preview_tgf(text_input preview, bool *found, bool *undecided) {
    const char *extension = preview.label ? strrchr(preview.label, '.') : NULL;
    bool hinted = extension && span_is(span_of(extension), ".tgf");
    *found = *undecided = false;
    for (uint64_t count = 0, first = 0, number;; count++) {
        span line;
        TRY(text_line(&preview, &line));
        *undecided = !line.start;
        if (!line.start)
            return TRICL_OK;
        span name = span_word(&line), label = span_word(&line);
        *found = count >= 2 && span_is(name, "#") && span_empty(label);
        if (!span_count(name, &number) || (count ? number != first + count : number > 1) ||
            (!hinted && span_number_kind(label) != NOT_A_NUMBER && !span_same(label, name)))
            return TRICL_OK;
        first = count ? first : number;
    }
}

static tricl_status is_tgf(text_input *input, bool *found) {
    bool undecided = true;
    for (size_t bytes = TEXT_UNIT; undecided && bytes <= LONGEST_SECTION; bytes *= 4) {
        text_input preview;
        TRY(text_preview(input, bytes, &preview));
        TRY(preview_tgf(preview, found, &undecided));
        undecided &= !text_previews_all(input, &preview);
    }
    return TRICL_OK;
}

tricl_status skip_vertex_section(reader *in) {
    bool gdf = span_begins(text_window(&in->input), "nodedef>"), tgf;
    TRY(is_tgf(&in->input, &tgf));
    if (!gdf && !tgf)
        return TRICL_OK;
    for (span line = span_of(""); !span_begins(span_trim(line), gdf ? "edgedef>" : "#");) {
        TRY(text_line(&in->input, &line));
        if (!line.start)
            return FAIL(in->context, TRICL_ERROR_FORMAT, "this GDF file has no line 'edgedef>'");
    }
    text_warn(&in->input, in->input.line,
              "the vertices of this %s file are skipped, and only the edges from here on are read",
              gdf ? "GDF" : "TGF");
    in->options.columns = "1,2";
    in->options.header = TRICL_HEADER_ABSENT;
    if (!in->options.separator)
        in->options.separator = gdf ? ',' : ' ';
    return TRICL_OK;
}
