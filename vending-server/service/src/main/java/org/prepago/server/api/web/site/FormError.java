package org.prepago.server.api.web.site;

/** Something wrong in a form, in the words of a phrase. */
public final class FormError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String field;
    final String phrase;

    public FormError(String field, String phrase) {
        super(phrase, null, false, false);
        this.field = field;
        this.phrase = phrase;
    }
}
