package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads PNG and JPEG as grey levels in [0, 1]. Colour is weighted as in Rec. 601, and transparency is ignored. */
final class ImageFileReader {
    private ImageFileReader() {}

    static boolean recognises(Source source) {
        return source.startsWith(0x89, 'P', 'N', 'G') || source.startsWith(0xff, 0xd8, 0xff);
    }

    static Matrix read(Source source) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName(source.startsWith(0x89) ? "png" : "jpeg")
                .next();
        // The JPEG decoder only warns of missing data, and fills it with grey.
        reader.addIIOReadWarningListener((from, warning) -> {
            if (warning.matches("(?is).*(truncated|premature|corrupt).*")) {
                throw new InputException(source.path, "the image is truncated or corrupt");
            }
        });
        try (InputStream in = source.open();
                var stream = new MemoryCacheImageInputStream(in)) {
            reader.setInput(stream, true, true);
            double pixels = (double) reader.getWidth(0) * reader.getHeight(0);
            Limits.require(source.path, pixels, 16 * pixels);
            return grey(source.path, reader.read(0));
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(source.path, "the image is truncated or corrupt");
        } finally {
            reader.dispose();
        }
    }

    /** Takes raw samples, since getRGB would apply a gamma curve to grey images. */
    private static Matrix grey(Path file, BufferedImage image) {
        int width = image.getWidth();
        int colours = image.getColorModel().getNumColorComponents();
        if (colours > 3) {
            throw new InputException(file, "CMYK images are not supported; convert it to RGB or grey");
        }
        IndexColorModel palette = image.getColorModel() instanceof IndexColorModel indexed ? indexed : null;
        double top = palette != null ? 255 : (1 << image.getSampleModel().getSampleSize(0)) - 1;
        double[] levels = new double[width * image.getHeight()];
        int[] pixel = new int[4];
        for (int k = 0; k < levels.length; k++) {
            image.getRaster().getPixel(k % width, k / width, pixel);
            if (palette != null) {
                palette.getComponents(pixel[0], pixel, 0);
            }
            levels[k] = (colours == 1 ? pixel[0] : (299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2]) / 1000.0) / top;
        }
        return Matrix.rowMajor(image.getHeight(), width, levels);
    }
}
