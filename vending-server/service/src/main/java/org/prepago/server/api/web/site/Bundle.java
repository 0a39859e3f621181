package org.prepago.server.api.web.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.prepago.server.accounts.Language;
import org.prepago.server.api.http.Resources;

/** Phrases by key, in each language, from the files {@code NAME_es.properties} and {@code NAME_en.properties}. */
public final class Bundle {
    static final Bundle CONSOLE = new Bundle(Bundle.class, "messages");

    private final Map<Language, Properties> phrases = new EnumMap<>(Language.class);

    /** @param owner the class beside which the files lie */
    public Bundle(Class<?> owner, String name) {
        for (Language language : Language.values())
            phrases.put(language, read(owner, name + "_" + language.word() + ".properties"));
    }

    static Properties read(Class<?> owner, String file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(new String(Resources.read(owner, file), UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties;
    }

    Optional<String> find(Language language, String key) {
        return Optional.ofNullable(phrases.get(language)).map(known -> known.getProperty(key));
    }
}
