package org.beamweight.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.host.Services;
import org.beamweight.host.text.Spelling;
import org.beamweight.text.Table;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top-level command. It turns every failure into one line and an exit code. */
@Command(
        name = "beamweight",
        synopsisSubcommandLabel = "COMMAND",
        description =
                "Converts a beam of weighted macro-particles to any count and any weights, and keeps its physics.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  beamweight inspect plasma.h5",
            "  beamweight reweight plasma.h5 out.h5 -n 100k --report report.html",
            "  beamweight reweight dump.bp5 bunch.sdds --where 'Ekin > 50MeV' -n 20k",
            "  beamweight reweight --help",
            "",
            "Exit codes: 0 success, 1 bad input or I/O, 2 bad usage."
        })
public final class Commands {
    private static final int BAD_INPUT = 1;
    private static final int BAD_USAGE = 2;
    private static final int FILE_TYPE_BITS = 0xF000;
    private static final int PIPE_TYPE = 0x1000;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--debug",
            scope = ScopeType.INHERIT,
            order = 99,
            description = "Show the plugin framework's log, and a stack trace with an error.")
    boolean debug;

    private Commands() {}

    /** Runs the session's arguments, and returns the exit code. */
    public static int execute(Session session) {
        CommandLine line = commandLine(session)
                .setOut(session.out)
                .setErr(session.err)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100);
        line.getCommandSpec().version("beamweight " + Services.version());
        line.setParameterExceptionHandler((e, args) -> badUsage(e, session));
        line.setExecutionExceptionHandler((Exception e, CommandLine command, ParseResult parsed) -> fail(e, session));
        try {
            if (session.arguments().isEmpty()) {
                line.usage(session.err);
                return BAD_USAGE;
            }
            int exitCode = line.execute(session.arguments().toArray(String[]::new));
            return exitCode == 0 && line.getOut().checkError() && !printsToAPipe()
                    ? fail(new BeamweightException("cannot write the whole result to standard output"), session)
                    : exitCode;
        } catch (OutOfMemoryError e) {
            return fail(
                    new BeamweightException(
                            "out of memory, at the heap's limit of "
                                    + (Runtime.getRuntime().maxMemory() >> 20)
                                    + " MB; ask for fewer particles or beams, or raise it with JAVA_OPTS=-Xmx",
                            e),
                    session);
        } finally {
            session.out.flush();
        }
    }

    /** A pipe fails only when its reader has had enough, as {@code head} has, and that is no fault. */
    private static boolean printsToAPipe() {
        try {
            return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS) == PIPE_TYPE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }

    /** Describing a subcommand takes time, so only the one that is called is described. */
    private static CommandLine commandLine(Session session) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("reweight", () -> new ReweightCommand(session));
        commands.put("convert", () -> new ConvertCommand(session));
        commands.put("inspect", () -> new InspectCommand(session));
        commands.put("compare", () -> new CompareCommand(session));
        commands.put("converge", () -> new ConvergeCommand(session));
        commands.put("generate", () -> new GenerateCommand(session));
        commands.put("run", () -> new RunCommand(session));
        commands.put("shell", () -> new ShellCommand(session));
        commands.put("worker", () -> new WorkerCommand(session));
        String first = session.arguments().stream().findFirst().orElse("");
        CommandLine line = new CommandLine(new Commands());
        if (commands.containsKey(first)) {
            return line.addSubcommand(commands.get(first).get());
        }
        commands.values().forEach(command -> line.addSubcommand(command.get()));
        CommandLine completion = new CommandLine(new AutoComplete.GenerateCompletion());
        completion
                .getCommandSpec()
                .mixinStandardHelpOptions(false)
                .name("completion")
                .usageMessage()
                .description("Print a completion script for bash and zsh: source <(beamweight completion)");
        return line.addSubcommand("completion", completion);
    }

    private static int badUsage(ParameterException e, Session session) {
        session.err.println("beamweight: " + Table.printable(session.spelling().of(String.valueOf(e.getMessage()))));
        Optional<String> meant = e instanceof UnmatchedArgumentException unknown
                        && unknown.getUnmatched().get(0).startsWith("-")
                ? Spelling.closest(
                        unknown.getUnmatched().get(0).split("=", -1)[0],
                        e.getCommandLine().getCommandSpec().optionsMap().keySet().stream()
                                .filter(option -> option.startsWith("--"))
                                .toList())
                : Optional.empty();
        if (meant.isPresent()) {
            session.err.println("Did you mean " + meant.get() + "?");
        } else if (!UnmatchedArgumentException.printSuggestions(e, session.err)) {
            session.err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        }
        return BAD_USAGE;
    }

    private static int fail(Exception e, Session session) {
        session.progress.clear();
        session.failure = e instanceof BeamweightException known ? Optional.of(known) : Optional.empty();
        String message = e instanceof BeamweightException known
                ? session.spelling().of(known)
                : "internal error (" + Objects.requireNonNullElse(e.getMessage(), e.toString())
                        + "); please report it, with the output of --debug";
        session.err.println("beamweight: " + Table.printable(message));
        if (session.arguments().contains("--debug")) {
            e.printStackTrace(session.err);
        }
        return e instanceof InvalidOptionException ? BAD_USAGE : BAD_INPUT;
    }
}
