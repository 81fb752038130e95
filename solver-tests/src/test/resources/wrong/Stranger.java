import io.resolvent.bench.catalog.*;
import io.resolvent.method.*;

public class Stranger implements NamedMethod {
    public Stranger() throws Exception {
        java.nio.file.Files.writeString(java.nio.file.Path.of("marker.txt"), "ran\n");
    }

    public String name() {
        return "unused";
    }

    public Method create(Keys k) {
        return Tseng.adaptive();
    }
}
