package freshet.values;

import freshet.Failure;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reflection that several parts need. */
public final class Classes {
  private static final ClassValue<Map<String, Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
          Map<String, Field> fields = new LinkedHashMap<>();
          if (isOfJava(type)) return fields;
          fields.putAll(get(type.getSuperclass()));
          for (Field field : type.getDeclaredFields()) {
            if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) != 0
                || field.isSynthetic()) continue;
            field.setAccessible(true);
            fields.put(field.getName(), field);
          }
          return fields;
        }
      };

  private Classes() {}

  public static Class<?> named(String name) throws ClassNotFoundException {
    return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
  }

  public static boolean isOfJava(Class<?> type) {
    return type.getModule().isNamed() || type.isInterface() || type.isArray();
  }

  /** Those that hold an object's state, in the order of their declaration. */
  public static Map<String, Field> fieldsOf(Class<?> type) {
    return FIELDS.get(type);
  }

  /** An object with these fields. One that is not given keeps its initial value. */
  public static Object assemble(Class<?> type, Map<String, Object> values)
      throws ReflectiveOperationException {
    Map<String, Field> fields = fieldsOf(type);
    if (type.getSuperclass().getName().equals("java.lang.Record")) {
      Class<?>[] types = fields.values().stream().map(Field::getType).toArray(Class<?>[]::new);
      return accessible(type.getDeclaredConstructor(types))
          .newInstance(fields.keySet().stream().map(values::get).toArray());
    }
    Object object = BLANK_MAKERS.get(type).newInstance();
    for (Map.Entry<String, Object> value : values.entrySet()) {
      Field field = fields.get(value.getKey());
      if (field != null) field.set(object, value.getValue());
    }
    return object;
  }

  /** A class's constructor without parameters, or else one that runs none of its code. */
  private static final ClassValue<Constructor<?>> BLANK_MAKERS =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
          for (Constructor<?> own : type.getDeclaredConstructors()) {
            if (own.getParameterCount() == 0) return accessible(own);
          }
          try {
            Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
            return (Constructor<?>)
                factory
                    .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                        factory.getMethod("getReflectionFactory").invoke(null),
                        type,
                        Object.class.getConstructor());
          } catch (ReflectiveOperationException unavailable) {
            throw new Failure(
                type.getName() + " cannot be made.", "Give it a constructor without parameters.");
          }
        }
      };

  private static Constructor<?> accessible(Constructor<?> constructor) {
    constructor.setAccessible(true);
    return constructor;
  }

  public static Class<?> boxed(Class<?> type) {
    return java.lang.invoke.MethodType.methodType(type).wrap().returnType();
  }

  public static Class<?> rawOf(Type type) {
    if (type instanceof Class) return (Class<?>) type;
    if (type instanceof ParameterizedType) return rawOf(((ParameterizedType) type).getRawType());
    if (type instanceof WildcardType) return rawOf(((WildcardType) type).getUpperBounds()[0]);
    if (type instanceof TypeVariable) return rawOf(((TypeVariable<?>) type).getBounds()[0]);
    return Array.newInstance(rawOf(((GenericArrayType) type).getGenericComponentType()), 0)
        .getClass();
  }

  /** The type of an array's elements, or a type argument. Object if it is not known. */
  public static Type partOf(Type type, int position) {
    if (type instanceof GenericArrayType)
      return ((GenericArrayType) type).getGenericComponentType();
    if (type instanceof ParameterizedType)
      return ((ParameterizedType) type).getActualTypeArguments()[position];
    return rawOf(type).isArray() ? rawOf(type).getComponentType() : Object.class;
  }

  /** What the type variables of a class and of its superclasses stand for. */
  public static Map<Type, Type> bindingsOf(Type type) {
    Map<Type, Type> bindings = new HashMap<>();
    for (Type level = type; level != null; level = rawOf(level).getGenericSuperclass()) {
      if (!(level instanceof ParameterizedType)) continue;
      Type[] variables = rawOf(level).getTypeParameters();
      for (int i = 0; i < variables.length; i++) {
        Type argument = partOf(level, i);
        bindings.put(variables[i], bindings.getOrDefault(argument, argument));
      }
    }
    return bindings;
  }
}
