package org.beamweight.bundle.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.beamweight.text.Table;

/** The pieces of a page. Every text is escaped. */
final class Html {
    private static final int MAX_TEXT = 2000;

    private Html() {}

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    static String table(Table table) {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>\n");
        for (int r = 0; r < table.rows().size(); r++) {
            String tag = r == 0 ? "th" : "td";
            html.append("<tr>");
            table.rows().get(r).forEach(cell -> html.append(element(tag, cell)));
            html.append("</tr>\n");
        }
        return html.append("</table></div>\n").toString();
    }

    /** As an image, a figure can be copied or saved by itself. */
    static String figure(Figures.Figure figure) {
        return "<figure><figcaption>" + escape(figure.caption()) + "</figcaption><img alt=\""
                + escape(figure.caption()) + "\" src=\"data:image/svg+xml;base64,"
                + Base64.getEncoder().encodeToString(figure.svg().getBytes(StandardCharsets.UTF_8)) + "\">"
                + (figure.remark().isEmpty() ? "" : element("small", figure.remark())) + "</figure>\n";
    }

    static String escape(String text) {
        String shown = Table.printable(text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "..." : text);
        return shown.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
