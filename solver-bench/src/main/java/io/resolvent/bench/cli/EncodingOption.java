package io.resolvent.bench.cli;

import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.support.Names;
import io.resolvent.internal.WrongInput;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import picocli.CommandLine.Option;

final class EncodingOption {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description =
                    "The charset of text files that have no byte-order mark, such as windows-1252. Default: UTF-8.")
    String name = "UTF-8";

    Encoding value() {
        try {
            return new Encoding(Charset.forName(name).name(), true);
        } catch (IllegalCharsetNameException | UnsupportedCharsetException unknown) {
            throw new WrongInput(
                    "--encoding: "
                            + Names.unknown(
                                    "charset", name, Charset.availableCharsets().keySet()),
                    unknown);
        }
    }
}
