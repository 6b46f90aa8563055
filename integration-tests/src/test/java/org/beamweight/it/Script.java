package org.beamweight.it;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.beamweight.host.PluginHost;

/**
 * Runs the manual's shell commands in a folder. Plain calls of the command run in the test's own framework, since a
 * new Java costs more than they do. Anything that needs a shell gets one.
 */
record Script(PluginHost host, Path folder) {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|[\\w%.,:=/+-]+");
    private static final Pattern PLAIN = Pattern.compile("(\\./)?beamweight( +(" + WORD + "))+");
    private static final Pattern FILE_NAME = Pattern.compile("\\w[\\w%./-]*\\.[a-z]\\w*");

    /** Fails the test at the first command that fails. */
    void run(String commands) throws IOException, InterruptedException {
        if (!commands.lines().allMatch(line -> line.startsWith("beamweight ") && !line.endsWith("\\"))
                && !PLAIN.matcher(commands).matches()) {
            inShell(commands);
            return;
        }
        for (String line : commands.lines().toList()) {
            if (PLAIN.matcher(line).matches() && !(line + " ").contains(" - ")) {
                Run.in(host, arguments(line)).succeeded();
            } else {
                inShell(line);
            }
        }
    }

    /** Launches the commands as a user would, and returns what they print. */
    String inShell(String commands) throws IOException, InterruptedException {
        String path = "PATH=" + Run.DISTRIBUTION.resolve("bin") + File.pathSeparator + System.getenv("PATH");
        return Run.process(folder, "", "env", path, "sh", "-ec", commands)
                .succeeded()
                .out();
    }

    /** The words after the command's name, with files resolved against the folder. */
    private Object[] arguments(String line) {
        return WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .map(word -> isFile(word) ? folder.resolve(word) : word)
                .toArray();
    }

    private boolean isFile(String word) {
        return FILE_NAME.matcher(word).matches() || word.matches("[\\w/]+") && Files.exists(folder.resolve(word));
    }
}
