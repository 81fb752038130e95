package io.resolvent.bench.cli;

import io.resolvent.bench.support.Require;
import java.nio.file.Path;
import java.util.Arrays;

/** What a file's name promises that it holds. A name that promises nothing gets CSV. */
enum OutputFormat {
    CSV("csv"),
    TSV("tsv|tab"),
    JSON("json"),
    NPY("npy"),
    PNG("png"),
    JPEG("jpe?g|jpe|jfif"),
    TIFF("tiff?");

    private static final String UNWRITTEN =
            "gif|bmp|webp|avif|heic|p[bgpn]m|svg|pdf|eps|xls[xmb]?|ods|npz|mat|mtx|svm|libsvm|mps|qps|arff|h5|hdf5?|nc|parquet|feather|arrow|pkl|pickle|rds|rdata|jsonl|xml|html?|ya?ml|gz|bz2|xz|zst|zip|7z|tar|tgz";

    private final String extensions;

    OutputFormat(String extensions) {
        this.extensions = extensions;
    }

    static OutputFormat of(Path file) {
        String name = String.valueOf(file.getFileName());
        Require.that(
                !name.matches("(?is).*\\.(" + UNWRITTEN + ")"),
                file
                        + ": this format cannot be written; use .csv, .tsv, .json or .npy, or for an image .png, .tif or .jpg");
        return Arrays.stream(values())
                .filter(format -> name.matches("(?is).*\\.(" + format.extensions + ")"))
                .findFirst()
                .orElse(CSV);
    }

    boolean isImage() {
        return this == PNG || this == JPEG || this == TIFF;
    }

    String delimiter() {
        return this == TSV ? "\t" : ",";
    }
}
