package org.beamweight.host;

import java.io.PrintStream;
import java.util.Objects;
import org.apache.felix.framework.Logger;
import org.beamweight.text.Table;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;

/** Felix's own log, with the bundles and services as they come and go. Felix itself would print to standard output. */
final class FrameworkLog extends Logger {
    private final PrintStream err;

    FrameworkLog(PrintStream err) {
        this.err = err;
    }

    void follow(BundleContext context) {
        context.addFrameworkListener(event -> {
            if (event.getThrowable() != null) {
                doLog(LOG_ERROR, event.getBundle().getSymbolicName(), event.getThrowable());
            }
        });
        context.addBundleListener((SynchronousBundleListener) event -> {
            if (event.getType() == BundleEvent.STARTED || event.getType() == BundleEvent.STOPPED) {
                print((event.getType() == BundleEvent.STARTED ? "started " : "stopped ")
                        + event.getBundle().getSymbolicName() + " "
                        + event.getBundle().getVersion());
            }
        });
        context.addServiceListener(event -> {
            ServiceReference<?> service = event.getServiceReference();
            if (event.getType() == ServiceEvent.REGISTERED || event.getType() == ServiceEvent.UNREGISTERING) {
                print((event.getType() == ServiceEvent.REGISTERED ? "registered " : "unregistered ")
                        + String.join(", ", (String[]) service.getProperty(Constants.OBJECTCLASS)) + " by "
                        + Objects.requireNonNullElse(service.getProperty("component.name"), service.getBundle()));
            }
        });
    }

    @Override
    protected void doLog(int level, String message, @Nullable Throwable cause) {
        print(message + (cause == null ? "" : ": " + cause));
    }

    private void print(String line) {
        err.println("framework: " + Table.printable(line));
    }
}
