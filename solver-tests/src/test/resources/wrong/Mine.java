import io.resolvent.bench.catalog.*;
import io.resolvent.method.*;

public class Mine implements NamedMethod {
    public String name() {
        return "extragradient";
    }

    public Method create(Keys k) {
        return o -> new Iteration() {
            final double[] x = o.start();

            public void step(int i) {}

            public double[] iterate() {
                return x;
            }
        };
    }
}
