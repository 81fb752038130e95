package io.resolvent.bench.data.format;

import io.resolvent.bench.support.InputException;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import org.jspecify.annotations.Nullable;

/** The tags of one page of a TIFF. The JDK's decoder ignores some of them, and then gives wrong levels. */
record TiffPage(TIFFDirectory tags) {
    /** None, the three kinds of fax, LZW, both kinds of JPEG, zlib, PackBits and Deflate. */
    private static final Set<Integer> COMPRESSIONS = Set.of(1, 2, 3, 4, 5, 6, 7, 8, 32773, 32946);

    /** Grey either way round, RGB, a palette, a mask, CMYK, YCbCr and CIELab. */
    private static final Set<Integer> COLOUR_SPACES = Set.of(0, 1, 2, 3, 4, 5, 6, 8);

    static TiffPage of(ImageReader reader, int page) throws IOException {
        return new TiffPage(TIFFDirectory.createFromMetadata(reader.getImageMetadata(page)));
    }

    /** As EXIF numbers it. */
    int orientation() {
        return tag(BaselineTIFFTagSet.TAG_ORIENTATION);
    }

    /** Null if it has none. The decoder applies a palette only where a pixel has no other sample, such as alpha. */
    @Nullable
    IndexColorModel palette() {
        TIFFField map = tags.getTIFFField(BaselineTIFFTagSet.TAG_COLOR_MAP);
        if (map == null
                || tag(BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION)
                        != BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR) {
            return null;
        }
        int size = map.getCount() / 3;
        byte[][] colours = new byte[3][size];
        for (int k = 0; k < 3 * size; k++) {
            colours[k / size][k % size] = (byte) (map.getAsInt(k) >> Byte.SIZE);
        }
        return new IndexColorModel(
                tag(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE), size, colours[0], colours[1], colours[2]);
    }

    void requireSupported(Path file) {
        if (!COLOUR_SPACES.contains(tag(BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION))) {
            throw new InputException(file, "this TIFF's colour space is not supported; convert it to RGB or grey");
        }
        int format = tag(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT);
        int bits = tag(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE);
        boolean isReadable = format == BaselineTIFFTagSet.SAMPLE_FORMAT_FLOATING_POINT
                ? bits == Float.SIZE || bits == Double.SIZE
                : (format == BaselineTIFFTagSet.SAMPLE_FORMAT_UNSIGNED_INTEGER
                                || format == BaselineTIFFTagSet.SAMPLE_FORMAT_UNDEFINED)
                        && bits <= Integer.SIZE;
        if (!isReadable) {
            String kind =
                    switch (format) {
                        case BaselineTIFFTagSet.SAMPLE_FORMAT_UNSIGNED_INTEGER -> "unsigned";
                        case BaselineTIFFTagSet.SAMPLE_FORMAT_SIGNED_INTEGER -> "signed";
                        case BaselineTIFFTagSet.SAMPLE_FORMAT_FLOATING_POINT -> "floating";
                        default -> "complex";
                    };
            throw new InputException(
                    file,
                    "a TIFF of " + kind + " " + bits
                            + "-bit samples is not supported; save it with unsigned 8 or 16 bits, with 32-bit floats, or as .npy");
        }
        if (!COMPRESSIONS.contains(tag(BaselineTIFFTagSet.TAG_COMPRESSION))) {
            throw new InputException(
                    file, "this TIFF's compression is not supported; save it with LZW, Deflate or none");
        }
    }

    /** Each tag that is asked for has the default 1. */
    private int tag(int number) {
        TIFFField field = tags.getTIFFField(number);
        return field == null ? 1 : field.getAsInt(0);
    }
}
