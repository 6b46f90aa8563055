package org.beamweight.host;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** An embedded Apache Felix with the distribution's bundles. The host reaches them through its registry alone. */
public final class PluginHost implements Services, AutoCloseable {
    private static final long STOP_MILLIS = 10_000;

    /** A plain conversion has no use for it, so it starts with the first pipeline or shell. */
    private static final String CONFIGURATION_ADMIN = "org.apache.felix.configadmin";

    private static final String PACKAGES_OF_1_0 =
            "org.beamweight.api;org.beamweight.api.io;org.beamweight.api.reweight;org.beamweight.api.stage;org.beamweight.api.stats";

    private static final String PACKAGES_OF_1_1 = PACKAGES_OF_1_0 + ";org.beamweight.api.job";

    /** The packages that the host and the bundles have to see as the same classes, under each release's version. */
    private static final String SHARED_PACKAGES = PACKAGES_OF_1_1 + ";version=1.2.0,"
            + PACKAGES_OF_1_1 + ";version=1.1.0,"
            + PACKAGES_OF_1_0 + ";version=1.0.0,org.osgi.service.cm;version=1.6.1";

    private final Path home;
    private final Path cache;
    private final Framework framework;

    /** Starts the framework with the bundles in {@code home/bundles}. */
    public PluginHost(Path home) {
        this(home, false);
    }

    /** The same, with the framework's log on standard error if {@code debug} is set. */
    public PluginHost(Path home, boolean debug) {
        FrameworkLog log = new FrameworkLog(System.err);
        this.home = home;
        cache = Path.of(
                System.getProperty("java.io.tmpdir"),
                "beamweight-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        try {
            // Not createTempDirectory, whose secure generator is slow to start. This too fails if the name is taken.
            Files.createDirectory(cache);
        } catch (IOException e) {
            throw BeamweightException.cannot("create the temporary folder", cache, e);
        }
        framework = new org.apache.felix.framework.FrameworkFactory()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        cache.toString(),
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        SHARED_PACKAGES,
                        "gosh.args",
                        "--nointeractive",
                        "gosh.home",
                        home.toString(),
                        "felix.service.urlhandlers",
                        "false",
                        "felix.cache.locking",
                        "false",
                        "felix.resolver.parallelism",
                        "1",
                        "felix.log.logger",
                        log,
                        "felix.log.level",
                        debug ? "3" : "0"));
        try {
            framework.start();
            if (debug) {
                log.follow(context());
            }
            installFolder("bundles");
        } catch (BundleException | BeamweightException e) {
            close();
            throw new BeamweightException("cannot start the plugin: " + e.getMessage(), e);
        }
    }

    /** The distribution that this class was loaded from. */
    public static Path installation() {
        try {
            Path jar = Path.of(PluginHost.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return jar.resolveSibling("..").normalize();
        } catch (URISyntaxException e) {
            throw new BeamweightException("cannot find the installation: " + e.getMessage(), e);
        }
    }

    public BundleContext context() {
        return framework.getBundleContext();
    }

    /** Installs and starts the jars in a folder of the distribution. */
    public void installFolder(String name) {
        try (Stream<Path> files = Files.list(home.resolve(name))) {
            install(files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList());
        } catch (IOException e) {
            throw BeamweightException.cannot("list", home.resolve(name), e);
        }
    }

    /** Installs all before it starts any, so that their order does not matter. */
    public void install(List<Path> jars) {
        List<Bundle> installed = new ArrayList<>();
        String current = "";
        try {
            for (Path jar : jars) {
                current = jar.toString();
                installed.add(context().installBundle("reference:" + jar.toUri()));
            }
            for (int i = 0; i < jars.size(); i++) {
                current = jars.get(i).toString();
                if (installed.get(i).getSymbolicName() == null) {
                    throw new BeamweightException(current + " is not an OSGi bundle");
                }
                if (!CONFIGURATION_ADMIN.equals(installed.get(i).getSymbolicName())) {
                    installed.get(i).start(Bundle.START_TRANSIENT);
                }
            }
        } catch (BundleException e) {
            throw new BeamweightException("the bundle " + current + " does not start: " + e.getMessage(), e);
        }
    }

    @Override
    public <T> List<T> all(Class<T> type) {
        return references(type).stream()
                .map(context()::getService)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The registrations of a service, the highest ranked first. */
    public <T> List<ServiceReference<T>> references(Class<T> type) {
        try {
            return context().getServiceReferences(type, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("there is no filter to be wrong", e);
        }
    }

    /** Starts Configuration Admin, unless it is running. */
    public void startConfigurationAdmin() {
        try {
            for (Bundle bundle : context().getBundles()) {
                if (CONFIGURATION_ADMIN.equals(bundle.getSymbolicName())) {
                    bundle.start(Bundle.START_TRANSIENT);
                }
            }
        } catch (BundleException e) {
            throw new BeamweightException("cannot start Configuration Admin: " + e.getMessage(), e);
        }
    }

    /** Creates a factory configuration. The component that it asks for appears a little later. */
    public Configuration configure(String factoryPid, Map<String, Object> settings) {
        startConfigurationAdmin();
        try {
            Configuration configuration = one(ConfigurationAdmin.class).createFactoryConfiguration(factoryPid, "?");
            configuration.update(new Hashtable<>(settings));
            return configuration;
        } catch (IOException e) {
            throw BeamweightException.cannot("store a configuration in", cache, e);
        } catch (IllegalArgumentException e) {
            throw new BeamweightException("bad configuration: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLIS);
        } catch (BundleException e) {
            throw new BeamweightException("cannot stop the plugin: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            deleteCache();
        }
    }

    /** Removes the framework's files. It is all the clean-up that a process about to exit needs. */
    public void deleteCache() {
        delete(cache.toFile());
    }

    /** Deletes a temporary folder as far as it can. */
    public static void delete(File file) {
        for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
            delete(child);
        }
        file.delete();
    }
}
