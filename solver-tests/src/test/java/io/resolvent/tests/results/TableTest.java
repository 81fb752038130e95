package io.resolvent.tests.results;

import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.bench.report.format.Csv;
import io.resolvent.bench.report.format.TexTable;
import io.resolvent.bench.results.Table;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void namesStayTextInEveryFormat() {
        Table table = new Table("", "<img src=x>", "=1+1");
        table.add("a|b", "50%_x");
        assertEquals("<img src=x>,'=1+1\na|b,50%_x\n", Csv.of(table));
        assertEquals("| &lt;img src=x&gt; | =1+1 |\n|---|---|\n| a\\|b | 50%\\_x |\n", table.markdown());
        assertContains(
                TexTable.of(table),
                "\\textless{}img src=x\\textgreater{} & =1+1",
                "a\\textbar{}b & 50\\%\\_x",
                "\\toprule");
    }

    @Test
    void aNarrowTableBreaksNoWord() {
        Table table = new Table("", "Method", "Solved", "Inertia");
        table.add("contraction:gamma=1,alpha=0.28", "0/5 evaluation-limit", "converges more often");
        assertContains(table.text(30), "evaluation-limit", "converges", "alpha=0.28");
    }
}
