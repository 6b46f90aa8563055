package org.beamweight.host.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.stage.StageHook;
import org.beamweight.host.PluginHost;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;

/** A pipeline's hooks, as configurations. It finds them in the registry anew at each call, as a whiteboard does. */
final class Hooks implements AutoCloseable {
    private static final long WAIT_MILLIS = 5000;

    private final PluginHost host;
    private final List<Configuration> configurations = new ArrayList<>();
    private final List<String> required = new ArrayList<>();

    Hooks(PluginHost host) {
        this.host = host;
    }

    /** Configures a hook, waits for it to appear, and has it check its settings. */
    void add(Section section, List<String> stageNames) {
        Map<String, Object> settings = section.all();
        String name = section.has(StageHook.NAME) ? section.text(StageHook.NAME) : "hook" + (required.size() + 1);
        if (required.contains(name)) {
            throw section.invalid(StageHook.NAME, "two hooks are named " + name);
        }
        List<String> after = section.has("after")
                ? section.oneOrMany("after").stream()
                        .flatMap(text ->
                                stageNames.contains(text) ? Stream.of(text) : Stream.of(text.split("\\s*,\\s*")))
                        .toList()
                : List.of();
        for (String stage : after) {
            if (!stageNames.subList(0, stageNames.size() - 1).contains(stage)) {
                throw section.invalid(
                        "after",
                        "a hook fires between two stages, and '" + stage
                                + "' is the last stage or none; the stages are " + String.join(", ", stageNames));
            }
        }
        String factory = section.has("factory") ? section.text("factory") : StageHook.REWEIGHT_FACTORY_PID;
        settings.remove("factory");
        if (factory.equals(StageHook.REWEIGHT_FACTORY_PID)) {
            settings.put("after", after.toArray(String[]::new));
        }
        settings.put(StageHook.NAME, name);
        settings.put(Constants.SERVICE_RANKING, -required.size());
        required.add(name);
        configurations.add(host.configure(factory, settings));
        await(name, factory).check();
    }

    /** Every registered hook by name, the highest ranked first. It fails if one that the file asked for is gone. */
    Map<String, StageHook> current() {
        Map<String, StageHook> hooks = registered();
        for (String name : required) {
            if (!hooks.containsKey(name)) {
                throw new BeamweightException("the hook " + name + " is missing: its bundle was stopped");
            }
        }
        return hooks;
    }

    @Override
    public void close() {
        try {
            for (Configuration configuration : configurations) {
                configuration.delete();
            }
        } catch (IOException e) {
            throw new BeamweightException("cannot remove a hook's configuration: " + e.getMessage(), e);
        }
        // Deletion is asynchronous, and the next pipeline in this framework must not meet these hooks.
        waitUntil(() -> Collections.disjoint(registered().keySet(), required));
    }

    private Map<String, StageHook> registered() {
        Map<String, StageHook> hooks = new LinkedHashMap<>();
        for (ServiceReference<StageHook> reference : host.references(StageHook.class)) {
            StageHook hook = host.context().getService(reference);
            String id = "service " + reference.getProperty(Constants.SERVICE_ID);
            String name = Objects.toString(reference.getProperty(StageHook.NAME), id);
            if (hook != null) {
                hooks.put(hooks.containsKey(name) ? name + " (" + id + ")" : name, hook);
            }
        }
        return hooks;
    }

    private StageHook await(String name, String factory) {
        waitUntil(() -> registered().containsKey(name));
        StageHook hook = registered().get(name);
        if (hook == null) {
            throw new BeamweightException("the hook " + name + " is missing: no active bundle provides " + factory);
        }
        return hook;
    }

    private static void waitUntil(BooleanSupplier condition) {
        try {
            for (long waited = 0; waited < WAIT_MILLIS && !condition.getAsBoolean(); waited += 5) {
                Thread.sleep(5);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
