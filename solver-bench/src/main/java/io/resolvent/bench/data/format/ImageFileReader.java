package io.resolvent.bench.data.format;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import io.resolvent.bench.data.container.Member;
import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Picture;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** Reads PNG, JPEG and TIFF, upright. Transparency is ignored. */
final class ImageFileReader {
    private static final int MOST_PAGES = 10_000;

    private ImageFileReader() {}

    static boolean recognises(Source source) {
        return source.startsWith(0x89, 'P', 'N', 'G')
                || source.startsWith(0xff, 0xd8, 0xff)
                || source.startsWith('I', 'I', 42, 0)
                || source.startsWith('M', 'M', 0, 42);
    }

    static Picture read(Source source) throws IOException {
        String format = source.startsWith(0x89) ? "png" : source.startsWith(0xff) ? "jpeg" : "tiff";
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        // The JPEG decoder only warns of missing data, and fills it with grey.
        reader.addIIOReadWarningListener((from, warning) -> {
            if (warning.matches("(?is).*(truncated|premature|corrupt).*")) {
                throw new InputException(source.path, "the image is truncated or corrupt");
            }
        });
        try (InputStream in = source.open();
                var stream = new MemoryCacheImageInputStream(in)) {
            reader.setInput(stream, false, !format.equals("tiff"));
            int page = Member.choose(
                            source,
                            "page",
                            IntStream.rangeClosed(1, format.equals("tiff") ? pages(reader) : 1)
                                    .mapToObj(Integer::toString)
                                    .toList())
                    .index();
            int orientation = 1;
            IndexColorModel palette = null;
            if (format.equals("tiff")) {
                TiffPage tags = TiffPage.of(reader, page);
                tags.requireSupported(source.path);
                orientation = tags.orientation();
                palette = tags.palette();
            } else if (format.equals("jpeg") || new String(source.head, StandardCharsets.ISO_8859_1).contains("eXIf")) {
                orientation = Exif.orientation(source);
            }
            double pixels = (double) reader.getWidth(page) * reader.getHeight(page);
            Limits.require(
                    source.path,
                    pixels,
                    (reader.getRawImageType(page) == null
                                            || reader.getRawImageType(page).getNumBands() > 2
                                    ? 40
                                    : 16)
                            * pixels);
            BufferedImage image = reader.read(page);
            return levels(source.path, image, image.getColorModel() instanceof IndexColorModel own ? own : palette)
                    .upright(orientation);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            boolean isValid =
                    String.valueOf(e.getMessage()).matches("(?is).*(unsupported (jpeg|image)|arithmetic|predictor).*");
            throw new InputException(
                    source.path,
                    isValid
                            ? "this kind of " + format.toUpperCase(Locale.ROOT)
                                    + " is not supported; save it as PNG or .npy"
                            : "the image is truncated or corrupt");
        } finally {
            reader.dispose();
        }
    }

    /** Counted up to a limit, since a corrupt file's pages can form a circle. */
    private static int pages(ImageReader reader) throws IOException {
        int count = 1;
        try {
            while (count < MOST_PAGES && reader.getWidth(count) > 0) {
                count++;
            }
        } catch (IndexOutOfBoundsException last) {
            // There is no other way to learn of the end.
        }
        return count;
    }

    /** Takes raw samples, since getRGB would apply a gamma curve to grey images. */
    private static Picture levels(Path file, BufferedImage image, @Nullable IndexColorModel palette) {
        int width = image.getWidth();
        int colours = palette != null ? 3 : image.getColorModel().getNumColorComponents();
        int type = image.getSampleModel().getDataType();
        if (colours == 2 || colours > 3) {
            throw new InputException(
                    file,
                    (colours > 3 ? "CMYK images" : "two-channel images")
                            + " are not supported; convert it to RGB or grey");
        }
        int bits = palette != null ? 8 : image.getSampleModel().getSampleSize(0);
        double white = type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE ? 1 : Math.scalb(1.0, bits) - 1;
        double[][] channels = new double[colours][];
        for (int c = 0; c < colours; c++) {
            double[] samples = image.getRaster()
                    .getSamples(0, 0, width, image.getHeight(), palette == null ? c : 0, (double[]) null);
            for (int k = 0; k < samples.length; k++) {
                double sample =
                        palette == null ? samples[k] : (palette.getRGB((int) samples[k]) >> Byte.SIZE * (2 - c)) & 0xff;
                if (!Double.isFinite(sample)) {
                    throw new InputException(
                            file,
                            "row " + (k / width + 1) + ", column " + (k % width + 1) + ": " + sample
                                    + " is not a finite number");
                }
                samples[k] = (type == DataBuffer.TYPE_INT && sample < 0 ? sample + white + 1 : sample) / white;
            }
            channels[c] = samples;
        }
        Picture.Depth depth =
                bits > 16 ? Picture.Depth.FLOATS : bits > 8 ? Picture.Depth.SIXTEEN_BITS : Picture.Depth.EIGHT_BITS;
        boolean isOpaque =
                !image.getColorModel().hasAlpha() && image.getRaster().getNumBands() <= colours;
        return new Picture(width, List.of(channels), new Picture.Form(depth, isOpaque));
    }

    /** Apart, so that the library is loaded only for a file that needs it. */
    private static final class Exif {
        static int orientation(Source source) {
            try (InputStream in = source.open()) {
                ExifIFD0Directory tags =
                        ImageMetadataReader.readMetadata(in).getFirstDirectoryOfType(ExifIFD0Directory.class);
                return tags == null
                        ? 1
                        : Objects.requireNonNullElse(tags.getInteger(ExifIFD0Directory.TAG_ORIENTATION), 1);
            } catch (IOException | ImageProcessingException unreadable) {
                // Viewers show such a file as it is stored.
                return 1;
            }
        }
    }
}
