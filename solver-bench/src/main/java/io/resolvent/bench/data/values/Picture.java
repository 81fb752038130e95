package io.resolvent.bench.data.values;

import io.resolvent.linear.Matrix;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * An image with black at 0 and white at 1.
 *
 * @param channels grey, or red, green and blue, each row by row
 */
public record Picture(int width, List<double[]> channels, Form form) {
    /** The samples that an image file needs to hold it. */
    public enum Depth {
        EIGHT_BITS,
        SIXTEEN_BITS,
        /** A TIFF gets floats, and a PNG 16 bits. */
        FLOATS,
        /** Floats far outside [0, 1], which only a TIFF can hold. */
        ANY_NUMBERS
    }

    /**
     * How a picture was stored.
     *
     * @param isWhole false if its file holds colours or transparency that it does not
     */
    public record Form(Depth depth, boolean isWhole) {
        public static final Form PLAIN = new Form(Depth.EIGHT_BITS, true);

        public static Form ofWhite(double white) {
            return new Form(white == 65535 ? Depth.SIXTEEN_BITS : Depth.EIGHT_BITS, true);
        }
    }

    public Picture {
        // Noise takes levels a little beyond black and white, and those are clipped.
        if (channels.stream().anyMatch(Picture::isFarOutside)) {
            form = new Form(Depth.ANY_NUMBERS, form.isWhole);
        }
    }

    private static boolean isFarOutside(double[] levels) {
        for (double level : levels) {
            if (level < -1 || level > 2) {
                return true;
            }
        }
        return false;
    }

    public static Picture of(Matrix levels, int white) {
        int width = levels.columns();
        return new Picture(
                width,
                List.of(IntStream.range(0, levels.rows() * width)
                        .mapToDouble(k -> levels.get(k / width, k % width) / white)
                        .toArray()),
                Form.ofWhite(white));
    }

    public int height() {
        return channels.get(0).length / width;
    }

    /** Weighted as in Rec. 601. */
    public Picture grey() {
        if (channels.size() == 1) {
            return this;
        }
        double[] grey = new double[channels.get(0).length];
        Arrays.setAll(
                grey, k -> (299 * channels.get(0)[k] + 587 * channels.get(1)[k] + 114 * channels.get(2)[k]) / 1000);
        return new Picture(
                width,
                List.of(grey),
                new Form(
                        form.depth,
                        form.isWhole
                                && channels.stream().allMatch(channel -> Arrays.equals(channel, channels.get(0)))));
    }

    public Matrix channel(int index) {
        return Matrix.rowMajor(height(), width, channels.get(index));
    }

    /** As a viewer shows it under an EXIF orientation from 1 to 8. */
    public Picture upright(int orientation) {
        if (orientation < 2 || orientation > 8) {
            return this;
        }
        boolean turned = orientation > 4;
        boolean flipsX = orientation == 2 || orientation == 3 || orientation > 6;
        boolean flipsY = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
        int shown = turned ? height() : width;
        IntUnaryOperator source = k -> {
            int x = turned ? k / shown : k % shown;
            int y = turned ? k % shown : k / shown;
            return (flipsY ? height() - 1 - y : y) * width + (flipsX ? width - 1 - x : x);
        };
        int[] places = IntStream.range(0, height() * width).map(source).toArray();
        UnaryOperator<double[]> turn =
                stored -> Arrays.stream(places).mapToDouble(k -> stored[k]).toArray();
        return new Picture(shown, channels.stream().map(turn).toList(), form);
    }

    /** The samples of an image file. Whole ones are clipped to [0, 1], and JPEG has only 8 bits. */
    private BufferedImage image(String format) {
        boolean hasFloats = format.equals("tiff") && form.depth.compareTo(Depth.FLOATS) >= 0;
        int white = form.depth == Depth.EIGHT_BITS || format.equals("jpeg") ? 255 : 65535;
        int type = hasFloats ? DataBuffer.TYPE_FLOAT : white == 255 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT;
        ColorSpace colours = ColorSpace.getInstance(channels.size() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB);
        BufferedImage image = ImageTypeSpecifier.createInterleaved(
                        colours, IntStream.range(0, channels.size()).toArray(), type, false, false)
                .createBufferedImage(width, height());
        for (int c = 0; c < channels.size(); c++) {
            double[] samples = Arrays.stream(channels.get(c))
                    .map(level -> hasFloats ? level : Math.round(white * Math.min(Math.max(level, 0), 1)))
                    .toArray();
            image.getRaster().setSamples(0, 0, width, height(), c, samples);
        }
        return image;
    }

    /** As png, tiff or jpeg. */
    public byte[] encode(String format) {
        BufferedImage image = image(format);
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        if (format.equals("jpeg")) {
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(0.95f);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
