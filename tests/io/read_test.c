/* Small files and exactly what each must give. A case without `says` must give no warning. */
#include "base/random.h"
#include "io/outcome.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    size_t length;
    const char *graph; /* null if the file must be refused */
    const char *says;
    tricl_read_options options;
} example;

#define TEXT(literal) .text = (literal), .length = sizeof(literal) - 1
#define READS(literal, ...)                                                                        \
    { TEXT(literal), .graph = __VA_ARGS__ }
#define REFUSED(literal, ...)                                                                      \
    { TEXT(literal), .says = __VA_ARGS__ }
#define CHECK(examples) check(examples, sizeof(examples) / sizeof *(examples))

#define TRIANGLE "1(2 3) 2(3) 3"
#define NAMED "a(b c) b(c) c"
#define PAW "1(2 3) 2(3) 3(4) 4"

/* Whatever a slip of the hand makes of an example is read or refused with a cause. This is mostly
 * for the sanitizers, and reaches the same corners that the example does. */
static void check_slips(const example *from) {
    static const char marks[] = "01,;:\t \n\r\"#(-.ae\xc3";
    const char *given = getenv("TRICL_SLIPS");
    long slips = given ? strtol(given, NULL, 10) : 12;
    tricl_context *context = sample_context(1);
    tricl_read_options options = from->options;
    tricl_graph *graph;
    options.size = sizeof options;
    tricl_context_set_memory_limit(context, 4 << 20);
    ASSERT_OK(context, tricl_graph_create(context, &graph));
    for (uint64_t state = from->length; slips-- > 0;) {
        char text[512];
        size_t length = from->length;
        memcpy(text, from->text, length);
        for (uint64_t changes = 1 + random_next(&state) % 3; changes-- > 0 && length > 0;) {
            size_t at = random_next(&state) % length, cut = random_next(&state) % 4;
            size_t added = random_next(&state) % 2;
            cut = cut < length - at ? cut : length - at;
            memmove(text + at + added, text + at + cut, length - at - cut);
            memset(text + at, marks[random_next(&state) % (sizeof marks - 1)], added);
            length += added - cut;
        }
        bool read = tricl_graph_read_memory(context, graph, text, length, &options) == TRICL_OK;
        if (!read && (!*tricl_context_message(context) || tricl_graph_vertices(graph)))
            cr_assert_fail("%.*s", (int)length, text);
    }
    tricl_graph_destroy(graph);
    tricl_context_destroy(context);
}

static void check(const example *examples, size_t count) {
    for (const example *each = examples; each != examples + count; each++) {
        outcome got = outcome_of(each->text, each->length, each->options);
        bool right = (got.status == TRICL_OK) == (each->graph != NULL) &&
                     strcmp(got.graph, each->graph ? each->graph : "") == 0 &&
                     (each->says ? strstr(got.said, each->says) != NULL : !*got.said);
        cr_expect(right, "\n%s\ngave %s\nand said %s", each->text, got.graph, got.said);
        check_slips(each);
    }
}

// clang-format off

Test(read, dimacs_and_pace) {
    static const example examples[] = {
        READS("p edge 3 0\n", "1 2 3"),
        READS("p edge 0 0", ""),
        READS("c x\rp edge 3 3\re 1 2\re 2 3\re 1 3", TRIANGLE),
        READS("```\np edge 3 1\n  e  01\t2 \n```\n", "1(2) 2 3"),
        READS("p edge 3 1\nn 1 2.5\nn 3 4\ne 1 2 7\n", "1=2.5(2) 2=1 3=4"),
        READS("p edge 2 1\nn 1 0\ne 1 2\n", "1(2) 2", .says = "without weights"),
        READS("p ocr 1 2 2\n1 2\n1 3\n", "1(2 3) 2 3"),
        READS("p edge 3 3\ne 1 2\n", "1(2) 2 3", .says = "3 edges declared, 1 found", .options.accept_short = true),
        READS("18\np edge 4 3\nn 1 22\n\0\200\300\0", "1=22(2 3) 2=1(3) 3=1 4=1"),
        REFUSED("p edge 3 3\ne 1 2\n", "--accept-short"),
        REFUSED("p edge 3 1\ne 0 1\n", "line 2: vertex 0 in a graph of 3"),
        REFUSED("p edge 3 1\ne 1\n", "line 2: an edge needs two"),
        REFUSED("p edge 3 1\ne 1 2x\n", "'2x' is not"),
        REFUSED("c x\ne 1 2\n", "'p edge VERTICES EDGES' must come"),
        REFUSED("q edge 3 2\ne 1 2\ne 2 3\n", "line 1: a DIMACS line begins"),
        REFUSED("p edge 2 0\np edge 2 0\n", "a second 'p' line"),
        REFUSED("p cnf 3 1\n1 2 0\n", "a formula"),
        REFUSED("11\np edge 2 1\n\0\200\200\200", "data follows the last row"),
    };
    CHECK(examples);
}

Test(read, matrix_market) {
#define BANNER "%%MatrixMarket matrix "
    static const example examples[] = {
        READS(BANNER "array real general\n2 2\n0\n1.5\n0\n0\n", "1(2) 2"),
        READS(BANNER "array integer symmetric\n3 3\n9\n0\n1\n9\n1\n9\n", "1(3) 2(3) 3"),
        READS(BANNER "array real skew-symmetric\n3 3\n1\n0\n-1\n", "1(2) 2(3) 3"),
        READS(BANNER "coordinate complex hermitian\n3 3 1\n2 1 0 -1\n", "1(2) 2 3"),
        READS(BANNER "coordinate real general\n3 3 2\n2 1 0.0\n3 1 .5\n", "1(3) 2 3", .says = "zero"),
        READS("%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n3 2\n", "1 2(3) 3"),
        READS("3 3 1\n3 2\n", "1 2(3) 3", .options.label = "bare.mtx"),
        REFUSED(BANNER "coordinate pattern general\n3 3 2\n1 2\n", "2 entries declared, 1 found"),
        REFUSED(BANNER "coordinate real general\n3 3 1\n1 2\n", "has 1 value, not 0"),
        READS(BANNER "coordinate real general\n3 3 3\n2 1 0.05\n3 1 -1.E+3\n3 2 -0.0e7\n", "1(2 3) 2 3", .says = "zero"),
        REFUSED(BANNER "coordinate real general\n3 3 1\n1 2 1-.0e0\n", "'1-.0e0' is not a number"),
        REFUSED(BANNER "coordinate real general\n3 3 1\n1 2 1.5e\n", "'1.5e' is not a number"),
        REFUSED(BANNER "coordinate real general\n3 3 1\n1 2 1.5.5\n", "'1.5.5' is not a number"),
        REFUSED(BANNER "array real general\n1 1\n0\n0\n", "more than its 1 entries"),
        REFUSED(BANNER "coordinate real general\n", "size is missing"),
    };
    CHECK(examples);
}

Test(read, metis) {
    static const example examples[] = {
        READS("9 1\n7 2\n", "1(9) 2(7) 7 9", .says = "--header skips it"),
        READS("3 3\n2 3\n1 3\n1 2\n", TRIANGLE),
        READS("4 1\n\n3\n2\n", "1 2(3) 3 4"),
        READS("3 2 1\n2 7\n1 7 3 1\n2 1\n", "1(2) 2(3) 3"),
        READS("% c\n2 1 011\n4 2 9\n5 1 9\n", "1=4(2) 2=5"),
        READS("2 1 110 2\n1 4 8 2\n1 5 8 1\n", "1=4(2) 2=5", .says = "only the first"),
        READS("0 0 0\n", ""),
        REFUSED("5 6\n2 3 4\n1 3\n1 2 5\n", "5 vertices declared, 3 found"),
        REFUSED("3 2\n2\n1 7\n2\n", "line 3: vertex 7", .options.label = "a.graph"),
        REFUSED("2 1\n2\n1\n1\n", "more lines", .options.format = TRICL_FORMAT_METIS),
    };
    CHECK(examples);
}

Test(read, nauty) {
    static const example examples[] = {
        /* The three examples in nauty's own description of its formats. */
        READS("DQc\n", "0(2 4) 1(3) 2 3(4) 4"),
        READS(":Fa@x^\n", "0(1 2) 1(2) 2 3 4 5(6) 6"),
        READS("&DI?AO?\n", "0(2 4) 1(3) 2 3(4) 4"),
        READS("?", ""),
        REFUSED("DQc\nDQc\n", "line 2: a second graph"),
        REFUSED(">>graph6<<DQ\n", "cut short"),
        REFUSED("DQ\n", "cut short", .options.label = "a.g6"),
        REFUSED(":~~~~~~~~\n", "vertex limit"),
    };
    CHECK(examples);
}

Test(read, graphml) {
#define GRAPH(members) "<graphml><graph>" members "</graph></graphml>"
#define LABELLED(first, second) "<graphml><key id='k' for='node' attr.name='name'/><graph><edge source='n0' target='n1'/>" \
    "<node id='n0'><data key='k'>" first "</data></node><node id='n1'><data key='k'>" second "</data></node><node id='n2'/></graph></graphml>"
    static const example examples[] = {
        READS(GRAPH("<edge source='a' target='b'/><node id='b'/><node id='a'/><node id='&lt;'/>"), "a(b) b <"),
        READS(GRAPH("<node id='10'/><node id='9'><graph><node id='2'/></graph></node>"), "2 9 10"),
        READS(GRAPH("<node id='a'><data><node id='no'/></data></node>"), "a"),
        READS(GRAPH("<node id='a'/><edge source='a' target='b'/>"), "a(b) b", .says = "no <node>"),
        READS("<graphml><key id='k' for='node' attr.name='weight'><default>2</default></key><graph>"
              "<node id='7'><data key='k'> 0.5 </data></node><node id='3'/></graph></graphml>", "3=2 7=0.5"),
        READS("<?xml version='1.0' encoding='windows-1251'?>" GRAPH("<node id='\xc4\xe0'/>"), "Да"),
        READS(LABELLED("b", " a "), "n0(n1) n1 n2", .says = "--names name"),
        READS(LABELLED("b", " a\n"), "b(a) a n2", .options.names = "name"),
        READS(GRAPH("<node id='n0'><data><y:Shape><y:NodeLabel>9<y:Model/>\n</y:NodeLabel><y:NodeLabel>x</y:NodeLabel>"
                    "</y:Shape></data></node><node id='4'/>"), "4 9", .options.names = "label"),
        REFUSED(LABELLED("a", "a"), "'n0' and 'n1' would both be named 'a'", .options.names = "name"),
        REFUSED(LABELLED("a", "b"), "no node has the attribute 'title'", .options.names = "title"),
        REFUSED("<graphml><key id='k' attr.name='weight'/><graph><node id='1'><data key='k'>1 2</data>", "'1 2' is not"),
        REFUSED(GRAPH("<hyperedge/>"), "hypergraph"),
        REFUSED(GRAPH("<edge source='a'/>"), "'target' is missing"),
        REFUSED("<graphml><graph/>\n<graph/></graphml>", "line 2: a second graph"),
        REFUSED("<graphml><graph><node id='a'/>", "cut short"),
        REFUSED("<!DOCTYPE graphml [<!ENTITY a 'b'>]>" GRAPH(""), "entities"),
        REFUSED("<?xml version='1.0'?><gexf/>", "not GraphML"),
    };
    CHECK(examples);
}

Test(read, separators_quotes_and_names) {
    static const example examples[] = {
        READS("from,to,note\na,b,\"we met\nat the\nfair in\nlate May\nlast year\"\nb,c,\nc,a,\n", NAMED),
        READS("1e+05,7E+00\n100000,1.2e+07\n", "7(100000) 100000(12000000) 12000000"),
        READS("1e5,1e+11\n1e5,1.25e+05\n", "1e5(1e+11 1.25e+05) 1e+11 1.25e+05", .says = "--columns"),
        READS("1 2\n2 3\n3 1", TRIANGLE),
        READS("1\t2\n2 3\n3\t\t1\n", TRIANGLE),
        READS("1, 2\n2, 3\n\n3, 1\n,\n", TRIANGLE),
        READS("1|2\n2|3\n3|1\n", TRIANGLE),
        READS("sep=;\n1;2\n2;3\n3;1\n", TRIANGLE),
        READS("\"sep=;\";;\r\n1;2\r\n2;3\r\n3;1\r\n", TRIANGLE),
        READS("sep=,b\nb,c\nc,sep=\n", "sep=(b c) b(c) c"),
        READS("graph b {}\nb c {}\nc graph {}\n", "graph(b c) b(c) c"),
        READS("strict b {'weight': 2}\nb strict {'weight': 2}\n", "strict(b) b"),
        READS("graph \"b{\"\n\"b{\" graph\n", "graph(b{) b{"),
        READS("creator \"b c\"\n\"b c\" creator\n", "creator(b c) b c"),
        READS("\"sep=;\":\na: b\nb: a\n", "sep=; a(b) b"),
        READS("1 2 0,5\n2 3 0,5\n3 1 0,5\n", TRIANGLE),
        READS("1.000e+00 2.000e+00\n2.0 3.0\n3 1\n1 3\n", TRIANGLE),
        READS("1 2 # first, then\n2 3\n3 1\n", TRIANGLE),
        READS("a:b\nb:c\nc:a\n", NAMED, .options.separator = ':'),
        READS("-1 18446744073709551615\n-1 -20\n", "-20(-1) -1(18446744073709551615) 18446744073709551615"),
        READS("\"a,1\" \"b,2\"\n\"b,2\" \"c\"\"\"\n", "a,1(b,2) b,2(c\") c\""),
        READS("from,to\n\"a\nb\",c\nc,d\n", "a\nb(c) c(d) d", .says = "more than one line"),
        READS("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'a': 1, 'b': 2}\n", "(0, 0)((0, 1)) (0, 1)((1, 1)) (1, 1)"),
        READS("#a,#b\n#b,#c\n", "#a(#b) #b(#c) #c"),
        READS("a,b\n#b,c\nb,c\n", "a(b) b(c) c", .says = "line 2: skipped as a comment"),
        READS("7 8\n07 8\n", "7(8) 8(07) 07", .says = "'7' and '07' are read as different"),
        READS("1 2\n2 3\n3 4\n4 n/a\n", "1(2) 2(3) 3(4) 4(n/a) n/a", .says = "missing value"),
        READS("a,\xc3\xa9\ne\xcc\x81,b\nb,a\n", "a(é b) é(b) b", .says = "look the same"),
        READS("a,\xc3\xa9\xe9\nb,a\n", "a(éé b) éé b", .says = "Windows-1252"),
        READS("a,\xc4\xe0\nb,a\n", "a(Да b) Да b", .options.encoding = "CP1251"),
        READS("\xfe\xff\0001\0 \0002\0\n", "1(2) 2"),
        READS("(1, 2),\n(2, 3),\n(3, 1)\n", TRIANGLE),
        READS("('a', 'b, c')\n('b, c', \"d's\")\n", "a(b, c) b, c(d's) d's"),
        READS("'t Hooft,a\n'sGravesande,a\n", "'t Hooft(a) a('sGravesande) 'sGravesande"),
        READS("| from | to |\n|:---|---:|\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 1 |\n(3 rows)\n", TRIANGLE),
        READS("1-2\n2-3\n3-1\n", TRIANGLE, .says = "'-' is read as joining"),
        READS("a b -> c\nc -> d e\n", "a b(c) c(d e) d e", .says = "'->' is read as joining"),
        READS("a - 1,b - 2\nb - 2,c - 3\n", "a - 1(b - 2) b - 2(c - 3) c - 3"),
        READS("a-1 b-2\nb-2 c-3\n", "a-1(b-2) b-2(c-3) c-3"),
        REFUSED("a->b\nb->c\nc a\na->d\n", "line 3: '->' is missing"),
        REFUSED("a,b\nb,c\nWashington, D.C.,a\nc,a\n", "line 3: 3 fields where other rows have 2"),
        REFUSED("a,b\nb,c\n\"c,a\n", "line 3: a quote is opened"),
        REFUSED("a,b\nb,\x81\n", "--encoding"),
        REFUSED("1 2\n2 \0 3\n", "line 2: a zero byte"),
    };
    CHECK(examples);
}

Test(read, headers_and_columns) {
    static const example examples[] = {
        READS("Target,Weight,Source\nb,1,a\nc,1,b\nc,1,a\n", NAMED),
        READS("from,to\na,b\nfrom,to\nb,c\nc,a\n", NAMED),
        READS("source,target\nsource,a\na,target\nsource,target\n", "source(a target) a(target) target", .says = "though a vertex has such a name"),
        READS("source,target\n\"source\",\"target\"\n", "source(target) target"),
        READS("source,target\n52 4,6\n", "52 4(6) 6"),
        READS("# source target\ngene1 gene2\na b\n", "gene1(gene2) gene2 a(b) b"),
        READS("# source target\nsource target\na b\n", "a(b) b"),
        READS("# weight src dst\n5 1 2\n5 2 3\n5 3 1\n", TRIANGLE),
        READS("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"a\"\n", NAMED),
        READS("node1 node2\nnode3 node4\n", "node1(node2) node2 node3(node4) node4", .says = "--header"),
        READS("BRCA1,BRCA2\na,b\n", "BRCA1(BRCA2) BRCA2 a(b) b", .says = "--header"),
        READS("x,y\na,b\nb,c\nc,a\n", NAMED, .options.header = TRICL_HEADER_PRESENT),
        READS("from,to\nb,c\n", "from(to) to b(c) c", .options.header = TRICL_HEADER_ABSENT),
        READS("My best graph\nhier dort\n1 2\n2 3\n3 1\n", TRIANGLE, .says = "--no-header"),
        READS(",0,1\n0,1,2\n1,2,3\n2,3,1\n3,1,3\n", TRIANGLE, .says = "--columns"),
        READS("a pp b\nb pp c\na pp c\n", NAMED, .says = "1 and 3"),
        READS("1 -> 2\n2 -> 3\n3 -> 1\n", TRIANGLE, .says = "1 and 3"),
        READS("1 2 5\n2 3 4\n1 3 7\n", TRIANGLE, .says = "--columns"),
        READS("n,Wer,Wen\n1,a,b\n2,b,c\n3,c,a\n", NAMED, .options.columns = "wer, wen"),
        READS("9 1 2\n9 2 3\n9 3 1\n", TRIANGLE, .options.columns = "2,3"),
        READS("4 5\n1 2\n2 3\n3 1\n3 4\n2 1\n", PAW, .says = "--no-header"),
        READS("4 4\n1 2\n2 3\n3 1\n3 4\n", PAW, .says = "--header skips it"),
        READS("3 3\na b\nb c\nc a\n", NAMED, .says = "numbers of vertices and edges"),
        READS("# source target\n1 x\n1 2\n2 3\n", "1(x 2) x 2(3) 3", .says = "most names are integers"),
        READS("from to\n1 a b\n2 b c\n3 c a\n", NAMED),
        READS("from to\n0 1 2\n1 2 3\n2 3 1\n3 3 4\n", PAW, .says = "the first column is read as the one without"),
        READS("from to\n1 2 7\n2 3 7\n3 1 7\n3 4 7\n", PAW),
        READS("1 pp 2\n2 pd 3\n1 pp 3\n", TRIANGLE, .says = "1 and 3"),
        READS("1 1 1 2 2 2 3 3 4\n2 3 2 3 1 3 4 1 3\n", PAW, .says = "an edge in each column"),
        READS("1 one\n2 two\n3 three\n#\n1 2 x\n2 3\n3 1\n", TRIANGLE, .says = "line 4: the vertices of this TGF"),
        READS("1 2\n2 3\n#\n3 1\n", TRIANGLE),
        READS("nodedef>name,label\na,x\nedgedef>node1,node2\na,b\nb,c\nc,a\n", NAMED, .says = "GDF"),
        REFUSED("nodedef>name\na\n", "no line 'edgedef>'"),
        REFUSED("a,b\n1,2\n", "no header has the columns 'x' and 'b'", .options.columns = "x,b"),
        REFUSED("1,2\n", "--columns takes two", .options.columns = "1"),
        REFUSED("from,weight\na,0.5\nb,0.5\n", "column 2 is 'weight'"),
        REFUSED("source,target\n", "no edges"),
        REFUSED("% bip unweighted\n1 1\n1 2\n", "bipartite"),
    };
    CHECK(examples);
}

Test(read, matrices) {
    static const example examples[] = {
        READS("0 1 1\n1 0 1\n1 1 0\n", TRIANGLE),
        READS("011\n001\n000\n", TRIANGLE),
        READS("a,b,c\n0,1,1\n1,0,1\n1,1,0\n", NAMED),
        READS("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0(1) 1(2) 2"),
        READS(",7,8,9\n7,0,1,0\n8,1,0,0\n9,0,0,0\n", "7(8) 8 9"),
        READS("\"a\" \"b\" \"c\"\n\"a\" 0 1 1\n\"b\" 1 0 1\n\"c\" 1 1 0\n", NAMED),
        READS("a 0 1 1\nb 1 0 1\nc 1 1 0\n", NAMED),
        READS("id;a;b;c\nc;1;0;-\na;-;1;1\nb;1;-;0\n", "a(b c) b c"),
        READS(",a,b,c\na,,,\nb,1,,\nc,1,1,\n", NAMED),
        READS("Title,,,\n,,,\n,a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", NAMED, .says = "title"),
        READS("0 2.5 0\n2.5 0 0\n0 0 0\n", "1(2) 2 3", .says = "every entry but zero"),
        READS("0 1\n1 0\n", "1(2) 2", .options.format = TRICL_FORMAT_MATRIX),
        READS(",d,1\nd,0,1\n1,1,0\n", "d(1) 1"),
        READS("False True True\nTrue False True\nTrue True False\n", TRIANGLE),
        READS(",a,b,c\na,NA,1,NA\nb,1,NA,NA\nc,NA,NA,NA\n", "a(b) b c", .says = "'NA' is read as no edge"),
        READS(",a,b,c\na,,x,X\nb,,,x\nc,,,\n", NAMED, .says = "'x' is read as an edge"),
        READS("V1,V2,V3\n0,1,0\n1,0,0\n0,0,0\n", "V1(V2) V2 V3"),
        READS(",X7,a.b,c\n7,0,1,0\na b,1,0,0\nc,0,0,0\n", "7(a b) a b c"),
        READS(",V1,V2,V3\na,0,1,1\nb,0,0,1\nc,0,0,0\n", NAMED, .says = "the columns' names are not the rows'"),
        READS("0 1 1 a\n1 0 1 b\n1 1 0 c\n", NAMED),
        READS("a,b,c,name\n1,1,0,c\n0,1,1,a\n1,0,1,b\n", NAMED),
        READS(",index,a,b,c\n0,a,0,1,1\n1,b,1,0,1\n2,c,1,1,0\n", NAMED),
        READS("7 0 1 0\n8 1 0 0\n9 0 0 0\n", "7(8) 8 9"),
        READS("9 70 8\n0 1 0\n1 0 0\n0 0 0\n", "8 9(70) 70"),
        READS(",a,b,c,All\na,0,1,1,2\nb,1,0,1,2\nc,1,1,0,2\nAll,2,2,2,6\n", NAMED, .says = "the rows' sums"),
        READS(",a,b,all\na,0,1,1\nb,1,0,0\nall,1,0,0\n", "a(b all) b all"),
        READS(",1 2,3 4,5 6\n1 2,0,1,0\n3 4,1,0,0\n5 6,0,0,0\n", "1 2(3 4) 3 4 5 6"),
        READS("id,1.0,2.0,3.0\n1,0,1,1\n2,0,0,1\n3,0,0,0\n", "1.0(2.0 3.0) 2.0(3.0) 3.0"),
        READS(",\xc3\xa9,b,c\ne\xcc\x81,0,1,0\nb,0,0,0\nc,0,0,0\n", "\xc3\xa9(b) b c"),
        READS(",a,d,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", NAMED, .says = "the columns' names are not the rows'"),
        READS(",a,b,c,group,note\na,0,1,1,red,new\nb,0,0,1,red\nc,0,0,0,blue,\n", NAMED, .says = "the words from column 5 on"),
        READS("Who,Whom,,,,,,,\n,a,b,c,d,e,f,g,h\na,,1,1,,,,,\nb,,,1,,,,,\nc,,,,,,,,\nd,,,,,,,,\ne,,,,,,,,\nf,,,,,,,,\ng,,,,,,,,\nh,0,0,0,0,0,0,0,0\n", NAMED " d e f g h", .says = "title"),
        READS("1,2,true\n2,3,false\n3,1,true\n3,4,true\n", PAW, .says = "--columns"),
        READS("s;e;1;true\nq;s;1;true\nq;e;1;false\n", "s(e q) e(q) q", .says = "--columns"),
        READS("y z true 0.21\nz y true 0.06\n", "y(z) z", .says = "--columns"),
        READS("no yes NA\n0 1 0\n1 0 0\n0 0 0\n", "no(yes) yes NA"),
        READS("source,target,w,k\na,x,0,1\nb,x,1,1\nc,x,1,1\n", "a(x) x(b c) b c"),
        REFUSED(",p,q,r\na,0,1,1\nb,0,0,1\nc,0,0,0\n", "a row 'a' but no column"),
        REFUSED(",a,d,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", "a row 'b' but no column"),
        REFUSED("id,x,2,3,4,5\n1,0,1,0,0,0\n2,1,0,0,0,0\n3,0,0,0,0,0\n4,0,0,0,0,0\n5,0,0,0,0,0\n", "looks like a matrix"),
        REFUSED(",a,b,c\n,-,-,-\na,0,1,1\nb,1,0,1\nc,1,1,0\n", "looks like a matrix"),
        REFUSED("0\n1 0\n1 1 0\n0 0 1 0\n", "one triangle of a matrix"),
        REFUSED("0 1 1 0\n1 0 1 0\n1 1 0 0\n", "3 by 4 is not square"),
        REFUSED("0 1 1 0\n1 0 1\n1 1 0 0\n0 0 0 0\n", "line 2: a row of 3 entries"),
        REFUSED(",a,b,c\na,0,1,x\nb,1,0,1\nc,1,1,0\n", "'x' is not a number"),
        REFUSED(",a,b,c\n", "not a graph"),
    };
    CHECK(examples);
}

Test(read, adjacency_lists) {
    static const example examples[] = {
        READS("1: 2 3\n2:3\n4:\n", TRIANGLE " 4"),
        READS("Graph\n1: [2, 3],\n2: [3],\n3: []\n", TRIANGLE, .says = "title"),
        READS("New York: Lima\nLima: San Juan\n", "New York(Lima) Lima(San Juan) San Juan"),
        READS("# NetworkX\n1 2 3\n2 3\n3 4\n4\n", PAW, .says = "--format edges"),
        READS("a b c\nb a c\nc a b\n", NAMED, .says = "adjacency lists"),
        READS("1 2\n2\n", "1(2) 2", .options.label = "path.adjlist"),
        READS("\"e\": 7\n7: \"e\"\n", "e(7) 7"),
        READS("'a': ['b', 'c'],\n'b': ['c'],\n", NAMED),
        READS("a: ['b', 'c']\nb : ['c']\nc: []\n", NAMED),
        READS("a: {'b', 'c'}\nb: {'c'}\nc: set()\n", NAMED),
        READS("a: ('b', 'c'),\nb: ('c',),\nc: (),\n", NAMED),
        READS("1 -> 2 3\n2 -> 3\n3 -> 4\n", PAW, .says = "joining"),
        READS("1\t2,3\n2\t1,3\n3\t4\n4\n", PAW, .says = "adjacency lists"),
        READS("node,neighbors\na,\"['b', 'c']\"\nb,\"['a', 'c']\"\nc,[]\n", NAMED, .says = "adjacency lists"),
        READS("My friends,\nnode,friends\na,b;c\nb,a;c\nc,\n", NAMED, .says = "line 3: read from here"),
        READS("1.0,2;3\n2.0,1;3\n3.0,1\n", TRIANGLE, .says = "adjacency lists"),
        READS("neighbours,node\nb;c,a\na;c,b\n,c\n", NAMED, .says = "adjacency lists"),
        READS(",age,id,links,note\n0,7,1,2;3,\n1,9,2,1;3,new\n2,8,3\n", TRIANGLE, .says = "3 is read as the vertex and 4 as"),
        READS("a,\"Li, Ann\"\nb,\"Li, Ann\"\n", "a(Li, Ann) Li, Ann(b) b"),
        READS("4\n2 1 2\n1 2\n1 3\n0\n", "0(1 2) 1(2) 2(3) 3", .says = "adjacency lists"),
        READS("1 2 2 3\n2 1 3\n3 1 4\n4 0\n", PAW, .says = "adjacency lists"),
        READS("1 2 3 4\n2 1 5\n3 1 5\n4 1 5\n5 2 3 4\n", "1(2 3 4) 2(5) 3(5) 4(5) 5", .says = "adjacency lists"),
        READS("1;2;3\n2;3\n3\n4\n5\n", TRIANGLE " 4 5", .says = "adjacency lists"),
        READS("from,to\na,b\nc,\n", "a(b) b c", .options.format = TRICL_FORMAT_ADJACENCY, .options.header = TRICL_HEADER_PRESENT),
        READS("a pp b c\nb pd c\nd\n", NAMED " d", .says = "adjacency lists"),
        REFUSED("5\n2 1 2\n1 2\n1 3\n0\n", "5 vertices declared, 4 found"),
        REFUSED("4\n2 1 2\n1 2\n1 4\n0\n", "line 4: vertex 4 in a graph of 4"),
        REFUSED("1 2\n2 {}\n3 {}\n2 0\n", "multiline"),
        REFUSED("1: 2\n2: 3\n3 4\n4: 1\n", "line 3: the colon"),
    };
    CHECK(examples);
}

Test(read, marks_that_end_rows_or_stray) {
    static const example examples[] = {
        READS("1 2;\n2 3;\n3 1;\n", TRIANGLE),
        READS("1,2;\n2,3 ;\n3,1\n", TRIANGLE),
        READS("from,to;;\r\na,b;;\r\nb,c;;\r\nc,a;;\r\n", NAMED),
        READS("a b,\nb c,\nc a\n", NAMED),
        READS("(1, 2);\n(2, 3);\n(3, 1);\n", TRIANGLE),
        READS("a -- b;\nb -- c;\nc -- a;\n", NAMED, .says = "1 and 3"),
        READS("0 1 1;\n1 0 1;\n1 1 0;\n", TRIANGLE),
        READS("1: 2, 3;\n2: 1, 3;\n3: 1, 2;\n", TRIANGLE),
        READS("1: 2 3;\n2: 1 3;\n3: 1 2;\n", TRIANGLE),
        READS("1: 2 3,\n2: 1 3,\n3: 1 2\n", TRIANGLE),
        READS("1: [2, 3];\n2: [1, 3];\n3: [1, 2];\n", TRIANGLE),
        READS("a: b; c;\nb: c;\n", NAMED),
        READS("1: 2|3\n2: 1|3\n3: 1|2\n", TRIANGLE, .says = "separating neighbours"),
        READS("1: 2 3\n2: 1 3\n3: 1, 2, 4\n", PAW),
        READS("a: b c\nb: a c\nc: a b\nd e: a\n", "a(b c d e) b(c) c d e"),
        READS("a: b, c\nb: a, c\nc: a, b;\n", "a(b c) b(c) c(b;) b;", .says = "'b' and 'b;'"),
        READS("a b: c d\nc d: e, f; a b\n", "a b(c d) c d(e, f) e, f"),
        READS("a|x: b|c d|e\n", "a|x(b|c d|e) b|c d|e"),
        READS("a: b c b\nd: a\ne: a\nf: a\n", "a(b c d e f) b c d e f"),
        READS("4: 1 \"2,3,5,6,7,8,9,0\"\n1: 4\n", "4(1 2,3,5,6,7,8,9,0) 1 2,3,5,6,7,8,9,0"),
        READS("Vertex 1: 2 3\nVertex 2: 1 3\nVertex 3: 1 2\n", TRIANGLE),
        READS("Neighbours of node a: b, c\nNeighbours of node b: c\nNeighbours of node c: a\n", NAMED),
        READS("node 1: node 2, node 3\nnode 2: node 3\nnode 3: node 1\n", "node 1(node 2 node 3) node 2(node 3) node 3"),
        REFUSED("from;to\na b;\nc d;\ne f;\n", "column 2 is empty"),
    };
    CHECK(examples);
}

Test(read, weights_beside_names) {
#define BESIDE .says = "beside each neighbour"
#define LAST .says = "after each row's colon"
    static const example examples[] = {
        READS("1: 2(5) 3(4)\n2: 3(1)\n", TRIANGLE, BESIDE),
        READS("1: (2,5) (3,4)\n2: (3,1)\n", TRIANGLE, BESIDE),
        READS("1: [(2, 5), (3, 0.5)],\n2: [(3, -1)],\n3: []\n", TRIANGLE, BESIDE),
        READS("1: [[2, 5], [3, 4]]\n2: [[3, 1]]\n", TRIANGLE, BESIDE),
        READS("1: 2:5 3:4 # first\n2: 3:1\n", TRIANGLE, BESIDE),
        READS("a: b=5; c=4\nb: c=1\n", NAMED, BESIDE),
        READS("a -> b [5], c [4]\nb -> c [1]\n", NAMED, BESIDE),
        READS("'a': {'b': 5, 'c': 4},\n'b': {'c': 1},\n", NAMED, BESIDE),
        READS("a: {'b': {'weight': 5}, 'c': {}}\nb: {'c': {'weight': 1}}\n", NAMED, BESIDE),
        READS("New York: Lima (5), \"Li, Ann\" (2)\nLima: New York (5)\n", "New York(Lima Li, Ann) Lima Li, Ann", BESIDE),
        REFUSED("1: 2(5) 3(4)\n2: 3(1)\n3: 1(4) 4\n", "line 3: neighbour 2 is not a name with a weight"),
        READS("a -> b: 5\nb -> c: 1\nc -> a: 2\n", NAMED, LAST),
        READS("a - b: 5\nb - c: 1.5\nc - a: 2\n", NAMED, LAST),
        READS("1-2: 5\n2-3: 1\n3-1: 2\n", TRIANGLE, LAST),
        READS("a b: 5\nb c: 1\nc a: 2\n", NAMED, LAST),
        READS("from,to\na,b: 5\nb,c: 1\nc,a: 2\n", NAMED, LAST),
        READS("(1, 2): 5,\n(2, 3): 1,\n(3, 1): 2\n", TRIANGLE, LAST),
        READS("('a', 'b'): 5\n('b', 'c'): 1\n('c', 'a'): 2\n", NAMED, LAST),
        READS("1,2: 5\n2,3: 1\n3,1: 2\n", TRIANGLE, LAST),
        READS("a -> b(1) c(2)\nb -> a(1) c(3)\nc -> a(2) b(3)\n", NAMED, BESIDE),
        /* These have no weights. */
        READS("1: (2, 3)\n2: (1, 3)\n3: (1, 2)\n", TRIANGLE),
        READS("1: (2, 3)\n2: (3,)\n3: (1, 2, 4)\n", PAW),
        READS("Fe(2): Fe(3) O(2)\nFe(3): O(2)\n", "Fe(2)(Fe(3) O(2)) Fe(3)(O(2)) O(2)"),
        READS("a: Fe(2)\nb: Fe(3)\n", "a(Fe(2)) Fe(2) b(Fe(3)) Fe(3)"),
        READS("a: \"b(5)\"\nb: \"a(5)\"\n", "a(b(5)) b(5) b(a(5)) a(5)"),
        READS("Vertex 1: 2\nVertex 2: 3\nVertex 3: 1\n", TRIANGLE),
        READS("a-b: 7\n7: a-b c-d\nc-d: 7\n", "a-b(7) 7(c-d) c-d"),
        READS("1e-5: 2e-5\n2e-5: 1e-5\n", "1e-5(2e-5) 2e-5"),
        READS("a-b: 7\nc-d: 7\n", "a-b(7) 7(c-d) c-d", .says = "no neighbour has a row", .options.label = "star.adj"),
        READS("-1: 2\n-2: 2\n", "-2(2) -1(2) 2"),
        READS("a,b: 5\nb,c: 1\n", "a(b: 5) b: 5 b(c: 1) c: 1", .options.separator = ',', .options.header = TRICL_HEADER_ABSENT),
        READS("1: 2/5 3/4\n2: 3/1\n3: 1/4\n", "1(2/5 3/4) 2/5 3/4 2(3/1) 3/1 3(1/4) 1/4", .says = "no neighbour has a row"),
    };
    CHECK(examples);
}

Test(read, other_kinds_of_file_are_named) {
    static const example examples[] = {
        REFUSED("graph [\n node [ id 1 ]\n]\n", "GML"),
        REFUSED("digraph G {\n a -> b\n}\n", "DOT"),
        REFUSED("graph \"G}\" { {rank=same a b}\n a -- b\n}\n", "DOT"),
        REFUSED("strict graph { a -- b }\n// the end\n", "DOT"),
        REFUSED("graph G { a; b }\n", "DOT"),
        REFUSED("A = [0 1 1;\n1 0 1;\n1 1 0];\n", "MATLAB"),
        REFUSED("[0, 1; 1, 0]\n", "MATLAB"),
        READS("[1, 2];\n[2, 3];\n[3, 1];\n", TRIANGLE),
        REFUSED("Creator \"yFiles\"\nVersion \"2.8\"\ngraph\n[\n]\n", "GML"),
        REFUSED("*Vertices 2\n*Edges\n1 2\n", "Pajek"),
        REFUSED("{\"nodes\": [], \"links\": []}\n", "JSON"),
        REFUSED("[[1, 2], [2, 3]]\n", "JSON"),
        REFUSED("PK\3\4\0\0", "ZIP"),
        READS("abcd1AY&SY x\n", "abcd1AY&SY(x) x"),
        REFUSED("BZh91AY&SY", "bzcat"),
        REFUSED("version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "Git LFS"),
        REFUSED("hello world\nthis is not any kind of graph\n", "--format"),
        REFUSED("404: Not Found", "line 1"),
        REFUSED("Not Found\n", "line 1", .options.label = "a.clq"),
        REFUSED(" \n\n", "empty"),
        REFUSED("# nothing\n", "empty"),
    };
    CHECK(examples);
}
