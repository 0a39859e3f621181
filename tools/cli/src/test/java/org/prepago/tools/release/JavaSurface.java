package org.prepago.tools.release;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public types and members of the packages that the manual lists as API. */
final class JavaSurface {
    private static final List<String> PACKAGES = List.of(
            "protocol.token",
            "protocol.sts",
            "protocol.openpaygo",
            "protocol.link",
            "meter.virtual",
            "pricing.money",
            "pricing.tariff",
            "pricing.recharge",
            "pricing.load",
            "pricing.urdb",
            "pricing.regulation",
            "pricing.regulation.calculation");

    private JavaSurface() {}

    static Surface read() throws IOException {
        Surface surface = new Surface();
        ClassPath classes = ClassPath.from(JavaSurface.class.getClassLoader());
        for (String name : PACKAGES) {
            classes.getTopLevelClasses("org.prepago." + name).forEach(type -> add(surface, type.load()));
        }
        return surface;
    }

    private static void add(Surface surface, Class<?> type) {
        if (!Modifier.isPublic(type.getModifiers())) return;
        String name = nameOf(type);
        surface.offer(name);
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) surface.offer(name + " can be extended");
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> surface.offer(name + " is " + nameOf(parent)));
        for (Field field : type.getFields()) surface.offer(member(name, field) + ": " + nameOf(field.getGenericType()));
        Stream.of(type.getConstructors()).forEach(maker -> surface.offer("new " + name + signature(maker)));
        for (Method method : type.getMethods()) {
            if (method.isSynthetic() || !method.getDeclaringClass().getName().startsWith("org.prepago.")) continue;
            surface.offer(member(name, method) + signature(method) + ": " + nameOf(method.getGenericReturnType()));
            if (Modifier.isAbstract(method.getModifiers()) && !type.isSealed())
                surface.demand(name, method.getName() + signature(method));
        }
        for (Class<?> nested : type.getDeclaredClasses()) add(surface, nested);
    }

    private static String member(String owner, Member member) {
        return owner + (Modifier.isStatic(member.getModifiers()) ? "." : "#") + member.getName();
    }

    private static String signature(Executable code) {
        return namesOf(code.getGenericParameterTypes(), "(", ")")
                + (code.getExceptionTypes().length == 0 ? "" : namesOf(code.getExceptionTypes(), " throws ", ""));
    }

    private static String namesOf(Type[] types, String before, String after) {
        return Stream.of(types).map(JavaSurface::nameOf).collect(Collectors.joining(", ", before, after));
    }

    private static String nameOf(Type type) {
        return type.getTypeName().replace("org.prepago.", "").replace("java.lang.", "");
    }
}
