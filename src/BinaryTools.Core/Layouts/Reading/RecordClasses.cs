using System.Reflection;
using System.Reflection.Emit;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Reading;

/// <summary>
/// Makes a .NET class for each type of record, because shells pass those along far faster than bags of properties.
/// </summary>
internal static class RecordClasses
{
    private const string ScriptIgnore =
        "System.Web.Script.Serialization.ScriptIgnoreAttribute, System.Web.Extensions, "
        + "Version=4.0.0.0, Culture=neutral, PublicKeyToken=31bf3856ad364e35";

    private const string FactoryName = "<New>";

    private const string Hidden = "System.Management.Automation.HiddenAttribute, System.Management.Automation";

    private static readonly Lazy<ConstructorInfo?> JsonIgnore = new(FindJsonIgnore);

    // A shell that has this attribute lists such a property nowhere, yet finds it by name.
    private static readonly Lazy<ConstructorInfo?> Unlisted = new(() => Type.GetType(Hidden)?.GetConstructor([]));

    private static readonly Property PathProperty = new(
        BinaryRecord.PathSlot,
        "Path",
        typeof(string),
        IsLeftOutOfJson: true
    );

    /// <summary>Returns what makes an empty record of that class.</summary>
    /// <param name="isRevisit">Whether it is for a record that a pointer inside the same record leads to.</param>
    public static Func<object> FactoryOf(RecordType type, bool isRevisit)
    {
        if (isRevisit)
        {
            return type.RevisitFactory ??= Define(type, isRevisit);
        }

        return type.Factory ??= Define(type, isRevisit);
    }

    private static Func<object> Define(RecordType type, bool isRevisit)
    {
        Property[] properties =
        [
            .. type.Fields.Where(HasProperty).Select(field => PropertyFor(type, field, isRevisit)),
        ];
        if (type.Outer is null && type.Find(PathProperty.Name) is null)
        {
            properties = [.. properties, PathProperty];
        }

        bool isPlain = type.View is null && type.Fields.All(field => field.IsHidden || IsPlainNumber(field));
        Type basis = BasisFor(type, isPlain);
        string shape = $"{type.Name} {isPlain} {basis.Name} {string.Join(",", properties.Select(one => one.Shape))}";
        Type made = DynamicTypes.Define(shape, type.Name, (module, name) => Subclass(module, name, basis, properties));
        MethodInfo factory = made.GetMethod(FactoryName, BindingFlags.NonPublic | BindingFlags.Static)!;
        return (Func<object>)Delegate.CreateDelegate(typeof(Func<object>), factory);
    }

    private static bool HasProperty(Field field) => !field.IsHidden && field.Type.Kind != ValueKind.Stream;

    private static bool IsPlainNumber(Field field) =>
        field.Kind == FieldKind.Sequence
        && field.Type.Kind is ValueKind.Integer or ValueKind.Float or ValueKind.Boolean or ValueKind.Enum;

    private static Type BasisFor(RecordType type, bool isPlain)
    {
        // Records with text or structure get a common base, for a view that shows them safely.
        Type basis = isPlain ? typeof(BinaryRecord) : Marker("StructuredRecord", "", typeof(BinaryRecord));

        // Another base tells serializers, which read every property, where to stop.
        return TypeGraph.HasPointerLoop(type) ? Marker("LinkedRecord", $"{isPlain}", basis) : basis;
    }

    private static Type Marker(string name, string shape, Type parent) =>
        DynamicTypes.Define(shape, name, (module, fullName) => Subclass(module, fullName, parent, []));

    // A JSON writer would go round in circles in a field that only points to other records, and in those of a revisit.
    // Nor does it ask for a fact by name.
    private static Property PropertyFor(RecordType type, Field field, bool isRevisit)
    {
        bool pointsElsewhere = (isRevisit || field.Content is null) && field.Type.MayHoldRecords;
        bool isLeftOut = field.Kind == FieldKind.Fact ? !type.IsOnlyFacts : pointsElsewhere;
        return new(field.Slot, field.Name, PropertyType(field), isLeftOut);
    }

    private static Type PropertyType(Field field)
    {
        // Casts and arguments are not checked, so what is computed may turn out to be anything.
        if (field.Content is null || (field.Content is SwitchContent && field.Enum is not null))
        {
            return typeof(object);
        }

        bool mayBeNever = field.Content is ValueContent { MayBeNull: true };
        if (field.IsRepeated)
        {
            return mayBeNever ? typeof(Array) : ClrValues.ElementTypeOf(field).MakeArrayType();
        }

        Type type = ClrValues.TypeOf(field);
        bool mayBeNull = mayBeNever || field.Condition is not null || field.Kind != FieldKind.Sequence;
        return type.IsValueType && mayBeNull ? typeof(Nullable<>).MakeGenericType(type) : type;
    }

    private static TypeInfo Subclass(ModuleBuilder module, string fullName, Type parent, Property[] properties)
    {
        TypeBuilder builder = module.DefineType(fullName, TypeAttributes.Public, parent);
        MethodBuilder factory = builder.DefineMethod(
            FactoryName,
            MethodAttributes.Private | MethodAttributes.Static,
            typeof(object),
            []
        );
        ILGenerator code = factory.GetILGenerator();
        code.Emit(OpCodes.Newobj, builder.DefineDefaultConstructor(MethodAttributes.Family));
        code.Emit(OpCodes.Ret);
        foreach (Property property in properties)
        {
            AddProperty(builder, property);
        }

        return builder.CreateTypeInfo()!;
    }

    private static void AddProperty(TypeBuilder builder, Property wanted)
    {
        const MethodAttributes Getter =
            MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.HideBySig;
        MethodBuilder getter = builder.DefineMethod($"get_{wanted.Name}", Getter, wanted.Type, []);
        ILGenerator code = getter.GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldc_I4, wanted.Slot);
        code.Emit(
            OpCodes.Call,
            typeof(BinaryRecord).GetMethod("GetSlot", BindingFlags.NonPublic | BindingFlags.Instance)!
        );
        code.Emit(OpCodes.Unbox_Any, wanted.Type);
        code.Emit(OpCodes.Ret);

        PropertyBuilder property = builder.DefineProperty(wanted.Name, PropertyAttributes.None, wanted.Type, null);
        property.SetGetMethod(getter);
        if (wanted == PathProperty && Unlisted.Value is { } unlisted)
        {
            property.SetCustomAttribute(new CustomAttributeBuilder(unlisted, []));
        }

        if (wanted.IsLeftOutOfJson && JsonIgnore.Value is { } ignore)
        {
            property.SetCustomAttribute(new CustomAttributeBuilder(ignore, []));
        }
    }

    // The attribute by which the process's JSON writer leaves a property out.
    private static ConstructorInfo? FindJsonIgnore()
    {
        Type? ofFramework = Environment.Version.Major == 4 ? Type.GetType(ScriptIgnore) : null;
        Type? attribute = ofFramework ?? Type.GetType("Newtonsoft.Json.JsonIgnoreAttribute, Newtonsoft.Json");
        return attribute?.GetConstructor([]);
    }

    private sealed record Property(int Slot, string Name, Type Type, bool IsLeftOutOfJson)
    {
        public string Shape => $"{Slot} {Name} {Type.AssemblyQualifiedName} {IsLeftOutOfJson}";
    }
}
