package io.resolvent.bench.gate.build;

import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Recorded;
import io.resolvent.bench.support.InputException;
import io.resolvent.internal.WrongInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The git repository around the working directory. It is only read. */
record Repository(Path top, Path gitFolder) {
    private static final Duration PATIENCE = Duration.ofMinutes(20);

    static Repository around(String reference) {
        try {
            Path here = Path.of("").toAbsolutePath();
            return new Repository(
                    here.resolve(git(here, "rev-parse", "--show-cdup")).normalize(),
                    here.resolve(git(here, "rev-parse", "--git-common-dir")).normalize());
        } catch (Child.Lost e) {
            throw unknown(reference, " (" + e.getMessage() + ")");
        }
    }

    private static WrongInput unknown(String reference, String advice) {
        return new WrongInput("the baseline " + InputException.quote(reference)
                + " is neither a file nor a commit of a git repository here" + advice);
    }

    String commit(String reference) {
        try {
            return git(top, "rev-parse", "--verify", "--end-of-options", reference + "^{commit}");
        } catch (Child.Lost e) {
            throw unknown(
                    reference,
                    Files.exists(gitFolder.resolve("shallow"))
                            ? "; this clone is shallow, so fetch it or deepen it first"
                            : "");
        }
    }

    /** Where HEAD left a branch that has moved on since. Nothing for a tag or a commit, which is meant as it is. */
    Optional<String> mergeBaseWith(String reference) {
        try {
            boolean isABranch = git(top, "rev-parse", "--verify", "--symbolic-full-name", "--end-of-options", reference)
                    .matches("refs/(heads|remotes)/.*");
            return isABranch
                    ? Optional.of(git(top, "merge-base", commit(reference), "HEAD"))
                            .filter(base -> !base.equals(commit(reference)))
                    : Optional.empty();
        } catch (Child.Lost unrelated) {
            return Optional.empty();
        }
    }

    /** The working tree's files that differ from a commit's, or are new. */
    List<Path> changedSince(String commit) {
        return Stream.concat(
                        paths("--no-optional-locks", "diff", "--name-only", "--no-renames", "-z", commit, "--"),
                        newFiles())
                .toList();
    }

    /** Without what an earlier build or check may have left. */
    private Stream<Path> newFiles() {
        return paths("ls-files", "-z", "--others", "--exclude-standard")
                .filter(file -> !Project.isAnOutput(file)
                        && !top.resolve(file).startsWith(Cache.folder())
                        && !Build.isAJmhJar(top.resolve(file)));
    }

    private Stream<Path> paths(String... arguments) {
        return Pattern.compile("\0")
                .splitAsStream(git(top, arguments))
                .filter(name -> !name.isEmpty())
                .map(Path::of);
    }

    /** A copy at HEAD, with the sources as they are now, and nothing that is ignored. */
    void copyWorkingTree(Path tree) throws IOException {
        List<Path> sources = Stream.concat(paths("ls-files", "-z", "--cached"), newFiles())
                .distinct()
                .toList();
        borrow(commit("HEAD"), tree);
        git(tree, "update-ref", "--no-deref", "HEAD", commit("HEAD"));
        git(tree, "read-tree", "HEAD");
        for (Path source : sources) {
            if (Files.isRegularFile(top.resolve(source), LinkOption.NOFOLLOW_LINKS)
                    || Files.isSymbolicLink(top.resolve(source))) {
                Files.createDirectories(tree.resolve(source).resolveSibling(""));
                Files.copy(top.resolve(source), tree.resolve(source), LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    List<String> between(String from, String to) {
        return git(top, "rev-list", "--first-parent", "--reverse", from + ".." + to)
                .lines()
                .toList();
    }

    List<String> parents(String commit) {
        return git(top, "rev-parse", commit + "^@").lines().toList();
    }

    String subject(String commit) {
        return git(top, "log", "-1", "--no-show-signature", "--format=%s", commit);
    }

    /** New files are not seen, since a build leaves many. */
    boolean isClean() {
        return git(top, "--no-optional-locks", "status", "--porcelain", "--untracked-files=no")
                .isEmpty();
    }

    Recorded head() {
        long seconds = Long.parseLong(git(top, "log", "-1", "--no-show-signature", "--format=%ct"));
        return new Recorded(
                commit("HEAD") + (isClean() ? "" : Recorded.UNCOMMITTED),
                java.time.Instant.ofEpochSecond(seconds).toString(),
                Integer.parseInt(git(top, "rev-list", "--count", "HEAD")));
    }

    /** A clone that borrows the objects leaves no trace in the user's repository, as a linked work tree would. */
    private void borrow(String commit, Path tree) throws IOException {
        if (git(top, "config", "--list").matches("(?is).*(\\.promisor|partialclone)=.*")) {
            // Only the user's repository can reach its remote. A diff makes it fetch the commit's files in one go.
            String emptyTree = git(top, "hash-object", "-t", "tree", "--stdin");
            git(top, "diff", "--shortstat", "--no-ext-diff", "--no-textconv", emptyTree, commit);
        }
        String format = commit.length() > 40 ? "sha256" : "sha1";
        // The tags below are written as a file, which only this format of references reads.
        git(
                top,
                "-c",
                "init.defaultRefFormat=files",
                "init",
                "--quiet",
                "--template=",
                "--object-format=" + format,
                tree.toString());
        Files.writeString(
                Files.createDirectories(tree.resolve(".git/objects/info")).resolve("alternates"),
                gitFolder.resolve("objects") + "\n");
        if (Files.exists(gitFolder.resolve("shallow"))) {
            Files.copy(gitFolder.resolve("shallow"), tree.resolve(".git/shallow"));
        }
        // A build may take its version from the tags.
        String tags = git(top, "for-each-ref", "--format=%(objectname) %(refname)", "refs/tags");
        Files.writeString(tree.resolve(".git/packed-refs"), tags.isEmpty() ? "" : tags + "\n");
    }

    void checkOut(String commit, Path tree) throws IOException {
        borrow(commit, tree);
        // Git LFS finds what the user has downloaded beside the borrowed objects. Any other file stays a pointer, as in
        // their checkout.
        git(
                tree,
                "-c",
                "lfs.skipDownloadErrors=true",
                "-c",
                "filter.lfs.required=false",
                "-c",
                "core.hooksPath=.git/hooks",
                "checkout",
                "--quiet",
                "--detach",
                commit);
    }

    private static String git(Path directory, String... arguments) {
        String[] words =
                Stream.concat(Stream.of("git"), Arrays.stream(arguments)).toArray(String[]::new);
        return String.join("\n", Child.run(directory, PATIENCE, words));
    }
}
