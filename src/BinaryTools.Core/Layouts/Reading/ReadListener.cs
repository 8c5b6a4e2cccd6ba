using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Reading;

/// <summary>
/// Is told of fields and elements as they are read, so that it can use them at once, or stop the reading.
/// </summary>
internal abstract class ReadListener
{
    /// <summary>
    /// Whether it wants to hear of a record inside one that it hears of. It always hears of the first.
    /// </summary>
    public virtual bool Watches(BinaryRecord record) => false;

    /// <summary>Called after each field of a sequence.</summary>
    public abstract void FieldRead(BinaryRecord record, Field field);

    /// <summary>Called after each element of a list that is read one by one.</summary>
    public abstract void ElementRead(ListReader list);
}
