package io.resolvent.bench.gate.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import org.jspecify.annotations.Nullable;

/**
 * A system class loader that writes down the name of each class and resource that is looked for on the class path, found
 * or not. It is made while the JVM starts, so it keeps to the plainest classes.
 */
public final class Tracer extends URLClassLoader {
    /** The system property that names the file to write to. */
    public static final String FILE = "resolvent.trace";

    static {
        registerAsParallelCapable();
    }

    private final OutputStream trace = new FileOutputStream(System.getProperty(FILE), true);

    /** It takes the place of the application's loader, and so has that one's parent. */
    public Tracer(ClassLoader application) throws IOException {
        super(new URL[0], application.getParent());
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            addURL(new File(entry).toURI().toURL());
        }
    }

    private synchronized void note(String name) {
        try {
            trace.write((name + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        note(name.replace('.', '/') + ".class");
        return super.findClass(name);
    }

    @Override
    public @Nullable URL findResource(String name) {
        note(name);
        return super.findResource(name);
    }

    @Override
    public java.util.Enumeration<URL> findResources(String name) throws IOException {
        note(name);
        return super.findResources(name);
    }
}
