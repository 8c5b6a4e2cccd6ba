using System.Reflection;
using ParameterExpression = System.Linq.Expressions.ParameterExpression;
using Tree = System.Linq.Expressions.Expression;

namespace BinaryTools.Layouts.Skimming;

/// <summary>Short ways to write expression trees.</summary>
internal static class Code
{
    public static Tree Nothing { get; } = Tree.Empty();

    public static Tree Absent { get; } = Tree.Property(null, typeof(Cell), nameof(Cell.Absent));

    public static Tree Of<T>(T value) => Tree.Constant(value, typeof(T));

    public static Tree Call(this Tree target, string method, params Tree[] arguments) =>
        Tree.Call(target, Find(target.Type, method, arguments), arguments);

    public static Tree Call(Type owner, string method, params Tree[] arguments) =>
        Tree.Call(Find(owner, method, arguments), arguments);

    public static Tree Get(this Tree target, string property) => Tree.Property(target, property);

    public static Tree GiveUp(Type result) =>
        result == typeof(void)
            ? Require(Of(false))
            : Tree.Call(typeof(SkimFailedException), nameof(SkimFailedException.Throw), [result]);

    public static Tree Require(Tree test) =>
        Call(typeof(SkimFailedException), nameof(SkimFailedException.ThrowUnless), test);

    public static Tree ToCell(string factory, params Tree[] values) => Call(typeof(Cell), factory, values);

    /// <summary>Works a value out once, for code that uses it several times.</summary>
    public static Tree Let(Tree value, Func<Tree, Tree> body)
    {
        ParameterExpression local = Tree.Variable(value.Type);
        return Tree.Block([local], Tree.Assign(local, value), body(local));
    }

    private static MethodInfo Find(Type owner, string method, Tree[] arguments) =>
        owner.GetMethod(method, Array.ConvertAll(arguments, argument => argument.Type))
        ?? throw new MissingMethodException(owner.Name, method);
}
