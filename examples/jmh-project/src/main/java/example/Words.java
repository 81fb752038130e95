package example;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class Words {
    private final int[] numbers = new Random(1).ints(1000, 0, 300).toArray();
    private final String[] words = Arrays.stream(numbers).mapToObj(n -> "w" + n).toArray(String[]::new);

    @Benchmark
    public long checksum() {
        long sum = 0;
        for (int i = 0; i < 5000; i++) {
            sum = (sum ^ numbers[i % numbers.length]) * 0x100000001b3L;
        }
        return sum;
    }

    @Benchmark
    public int[] sort() {
        int[] copy = numbers.clone();
        Arrays.sort(copy);
        return copy;
    }

    @Benchmark
    public Map<String, Integer> count() {
        Map<String, Integer> counts = new HashMap<>();
        for (String word : words) {
            counts.merge(word, 1, Integer::sum);
        }
        return counts;
    }
}
