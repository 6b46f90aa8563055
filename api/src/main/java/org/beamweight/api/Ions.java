package org.beamweight.api;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Atoms and molecules, which are named by a formula and a charge state, as in {@code #12C+6}. */
final class Ions {
    static final double DALTON_KG = 1.66053906892e-27;

    private static final int MAX_NAME_LENGTH = 100;

    /** Above the binding energy of uranium's electrons, which the masses leave out, and below that of 40Ar to 40Ca. */
    private static final double MASS_TOLERANCE = 4e-6;

    private static final Pattern CHARGED = Pattern.compile("([^+-]+)([+-]\\d{1,3}|\\++|-+)");
    private static final Pattern ATOM = Pattern.compile("(?:#(\\d{1,3}))?([A-Z][a-z]?)(\\d{0,4})");
    private static final Pattern PART = Pattern.compile(ATOM + "|[(\\[]|[)\\]](\\d{0,4})");
    private static final Pattern BMAD_MASS = Pattern.compile("@M(\\d+\\.?\\d*)");

    /** The sums over a formula. The mass is in u, and NaN for an atom that does not exist. */
    private record Atoms(double mass, double protons) {
        static final Atoms NONE = new Atoms(0, 0);

        Atoms plus(Atoms more, String count) {
            int times = count.isEmpty() ? 1 : Integer.parseInt(count);
            return new Atoms(mass + times * more.mass, protons + times * more.protons);
        }
    }

    private Ions() {}

    /** The ion of a name that ends in its charge state: {@code +6}, {@code -}, {@code ++} or {@code +0}. */
    static Optional<Species> named(String name) {
        Matcher parts = CHARGED.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String charge = parts.group(2);
        int state = Character.isDigit(charge.charAt(charge.length() - 1))
                ? Integer.parseInt(charge)
                : charge.length() * (charge.startsWith("-") ? -1 : 1);
        return of(parts.group(1), state);
    }

    /** The mass is that of the neutral atoms less that of the missing electrons. */
    static Optional<Species> of(String formula, int chargeState) {
        Matcher stated = BMAD_MASS.matcher(formula);
        if (stated.matches()) {
            return Optional.of(
                    Species.identify(Double.parseDouble(stated.group(1)) * DALTON_KG, chargeState * Units.E));
        }
        String name = formula + String.format(Locale.ROOT, "%+d", chargeState);
        return SpeciesNames.alias(name)
                .or(() -> atoms(formula)
                        .filter(atoms -> atoms.mass > 0 && Math.abs(chargeState) <= atoms.protons)
                        .map(atoms -> new Species(
                                name,
                                atoms.mass * DALTON_KG - chargeState * Species.ELECTRON.massKg(),
                                chargeState * Units.E)));
    }

    /** The formula in an ion's name. */
    static Optional<String> formula(String name) {
        Matcher parts = CHARGED.matcher(name);
        return parts.matches() ? Optional.of(parts.group(1)).filter(Ions::isFormula) : Optional.empty();
    }

    static boolean isFormula(String text) {
        return atoms(text).filter(atoms -> atoms.mass > 0).isPresent();
    }

    static Optional<Isotope> isotope(String formula) {
        Matcher atom = ATOM.matcher(formula);
        return atom.matches() && atom.group(1) != null && atom.group(3).isEmpty()
                ? Optional.of(new Isotope(atom.group(2), Integer.parseInt(atom.group(1))))
                : Optional.empty();
    }

    /** Whether a name such as {@code O2+} can be a molecule with one charge as well as an atom with several. */
    static boolean isAmbiguous(String name) {
        Matcher atom = ATOM.matcher(name.substring(0, Math.max(0, name.length() - 1)));
        return (name.endsWith("+") || name.endsWith("-"))
                && atom.matches()
                && !atom.group(3).isEmpty()
                && Elements.of(atom.group(2))
                        .filter(element -> Integer.parseInt(atom.group(3)) <= element.protons())
                        .isPresent();
    }

    /** The one natural isotope that has this mass in this charge state. */
    static Optional<Species> matching(double massKg, double chargeCoulombs) {
        int state = (int) Math.round(chargeCoulombs / Units.E);
        if (Math.abs(chargeCoulombs / Units.E - state) > 1e-4) {
            return Optional.empty();
        }
        List<Species> found = Elements.all()
                .flatMap(Elements.Element::naturalIsotopes)
                .filter(isotope -> isotope.massNumber() == Math.round(massKg / DALTON_KG))
                .flatMap(isotope -> of(isotope.speciesType(), state).stream())
                .filter(ion -> Math.abs(ion.massKg() / massKg - 1) <= MASS_TOLERANCE)
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static Optional<Atoms> atoms(String formula) {
        Deque<Atoms> open = new ArrayDeque<>(List.of(Atoms.NONE));
        Matcher part = PART.matcher(formula);
        for (int at = 0; at < formula.length(); at = part.end()) {
            if (at > MAX_NAME_LENGTH || !part.region(at, formula.length()).lookingAt()) {
                return Optional.empty();
            }
            if (part.group(2) != null) {
                String massNumber = part.group(1);
                Atoms atom = Elements.of(part.group(2))
                        .map(element -> new Atoms(
                                massNumber == null ? element.weight() : element.massOf(Integer.parseInt(massNumber)),
                                element.protons()))
                        .orElse(new Atoms(Double.NaN, 0));
                open.push(open.pop().plus(atom, part.group(3)));
            } else if (part.group(4) == null) {
                open.push(Atoms.NONE);
            } else if (open.size() > 1) {
                Atoms group = open.pop();
                open.push(open.pop().plus(group, part.group(4)));
            } else {
                return Optional.empty();
            }
        }
        return open.size() == 1 ? Optional.of(open.pop()) : Optional.empty();
    }
}
