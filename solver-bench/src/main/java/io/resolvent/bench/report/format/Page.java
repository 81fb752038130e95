package io.resolvent.bench.report.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.results.Cell;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.support.Json;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;

/** One HTML file that works offline. All content goes in as JSON, which the script only ever shows as text. */
public record Page(String title, List<Section> sections) {
    private static final String ECHARTS = "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    /** A PNG as a data address. */
    public record Image(String caption, String source) {
        public static Image of(String caption, double[] levels, int width) {
            return new Image(
                    caption, "data:image/png;base64," + Base64.getEncoder().encodeToString(Outputs.png(levels, width)));
        }
    }

    /** Shows one of its figures at a time, picked with the selectors. Figures of ratios stand side by side above the tables. */
    public record Section(
            String title,
            List<String> paragraphs,
            List<Table> tables,
            List<String> selectors,
            List<Figure> figures,
            List<Image> images) {

        public static Section ofTables(String title, List<String> paragraphs, List<Table> tables) {
            return new Section(title, paragraphs, tables, List.of(), List.of(), List.of());
        }

        public static Section ofFigures(String title, String paragraph, List<String> selectors, List<Figure> figures) {
            return new Section(title, List.of(paragraph), List.of(), selectors, figures, List.of());
        }

        public boolean hasContent() {
            return !tables.isEmpty() || !figures.isEmpty() || !images.isEmpty();
        }
    }

    public String html() {
        ObjectNode data = Json.MAPPER.valueToTree(this);

        for (int s = 0; s < sections.size(); s++) {
            for (int t = 0; t < sections.get(s).tables().size(); t++) {
                Table table = sections.get(s).tables().get(t);
                ((ObjectNode) data.at("/sections/" + s + "/tables/" + t))
                        .removeAll()
                        .put("title", table.title())
                        .put("note", table.note())
                        .putPOJO(
                                "columns",
                                table.columns().stream().map(Table.Column::name).toList())
                        .putPOJO(
                                "groups",
                                table.columns().stream()
                                        .map(Table.Column::group)
                                        .toList())
                        .putPOJO("rows", cells(table, Cell::toString))
                        .putPOJO("values", cells(table, Cell::value))
                        .put("csv", Csv.of(table))
                        .put("md", table.markdown())
                        .put("tex", TexTable.of(table));
            }
            for (int f = 0; f < sections.get(s).figures().size(); f++) {
                Figure figure = sections.get(s).figures().get(f);
                for (int i = 0; i < figure.series().size(); i++) {
                    Figure.Series series = figure.series().get(i);
                    ((ObjectNode) data.at("/sections/" + s + "/figures/" + f + "/series/" + i))
                            .putPOJO("style", Style.of(figure, series))
                            .putPOJO("marked", Style.marked(figure, series));
                }
            }
        }
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,"><title>Resolvent</title><style>%s</style></head>
                <body><main></main><script id="data" type="application/json">%s</script>
                <script>%s</script>
                <script>%s</script></body></html>
                """.formatted(
                        Json.resource("report/page.css"),
                        Json.line(data).replace("<", "\\u003c"),
                        Json.resource(ECHARTS),
                        Json.resource("report/page.js"));
    }

    private static <T> List<List<T>> cells(Table table, Function<Cell, T> part) {
        return table.rows().stream().map(row -> row.stream().map(part).toList()).toList();
    }
}
