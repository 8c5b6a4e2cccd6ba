using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;
using BinaryTools.Values;

namespace BinaryTools.Layouts.Reading;

/// <summary>One reading of one input through a layout. Its records live on, and come back to it to read more.</summary>
internal sealed class LayoutRun
{
    private const int RecordsBetweenReports = 1 << 12;

    private readonly object _gate = new();
    private readonly LayoutStream _data;
    private readonly long _origin;

    // Null wherever the thread may not be the command's own.
    private Job? _reporter;
    private bool? _maySkim;
    private int _depth;
    private long _records;

    public LayoutRun(Layout layout, ByteSource source, BitPosition start, ValueOptions options, Job job)
    {
        if (layout.Root.Parameters.Length > 0)
        {
            throw layout.Root.Location.Error("This layout takes params, so it can only be imported by another.");
        }

        Layout = layout;
        Options = options;
        Job = job.Silent();
        Budget = new WorkBudget(source);
        _reporter = job;
        _origin = start.Byte;
        _data = new LayoutStream(this, source, start, isOriginal: true);
    }

    public Layout Layout { get; }

    /// <summary>The byte order and encoding for the types of an inline layout that name none.</summary>
    public ValueOptions Options { get; }

    public Job Job { get; private set; }

    public string? Path => _data.Source.Path;

    public WorkBudget Budget { get; }

    /// <summary>Keeps the place of every field, and what was read of a field that failed.</summary>
    public bool Tracks { get; init; }

    /// <summary>Told where each record ends.</summary>
    public Action<BitPosition>? OnRecordRead { get; init; }

    public ReadListener? Listener { get; set; }

    /// <summary>Set by the listener, to leave the rest of the record unread.</summary>
    public bool IsStopped { get; set; }

    /// <summary>Off where every element will be looked into anyway, which is usual when places are kept.</summary>
    public bool MaySkim
    {
        get => _maySkim ?? !Tracks;
        set => _maySkim = value;
    }

    /// <summary>How many records are read before compiling the layout is likely to pay.</summary>
    public int RecordsBeforeSkimming { get; set; } = 1 << 14;

    public bool IsNested => _depth > 0;

    /// <summary>Locked, because asking moves the reader, which a late read on another thread may be using.</summary>
    public BitPosition Position
    {
        get
        {
            lock (_gate)
            {
                return _data.Reader.Position;
            }
        }
    }

    /// <summary>What there is of the last record, also after a failure.</summary>
    public BinaryRecord? Last { get; private set; }

    /// <summary>Reads the next record. Its positions count from its own start.</summary>
    public BinaryRecord Read()
    {
        lock (_gate)
        {
            Budget.Reset();
            LayoutStream stream = Layout.UsesPositions ? _data.Window(Position, _data.End) : _data;
            Last = BinaryRecord.Create(Layout.Root, stream, null, null, -1);
            Last.Site.IsWatched = Listener is not null;
            RecordReader.Read(Last);
            BitPosition end = stream.Reader.Position;
            _data.Reader.Position = Layout.IsInline ? end : new(end.NextWholeByte);
            OnRecordRead?.Invoke(_data.Reader.Position);
            return Last;
        }
    }

    /// <summary>Reads that many records, or with null until the data ends.</summary>
    public IEnumerable<BinaryRecord> ReadMany(long? count)
    {
        if (count > 1)
        {
            _data.Reader.Require(count.Value, Layout.Root.FewestBits);
        }

        PackedShape? shape = count == 1 || Tracks || Layout.UsesPositions ? null : PackedShape.Of(Layout.Root, Options);
        long done = 0;
        long empty = 0;
        while (count is null ? HasAnother() : done < count)
        {
            // The first record takes the usual way, and so does a last one that is cut short: they find any mistake.
            if (done > 0 && shape is not null && ReadBlock(shape, count - done) is { } block)
            {
                for (int i = 0; i < block.Count; i++)
                {
                    yield return BinaryRecord.Packed(Layout.Root, block, i * shape.Size);
                }

                done += block.Count;
                continue;
            }

            BitPosition start = Position;
            BinaryRecord record = Read();
            empty += Position.IsAt(start) ? 1 : 0;
            if (empty > (count is null ? 0 : Limits.EmptyRepeats))
            {
                throw Fail.LimitExceeded(
                        "A record of this layout takes no bytes here, so repeating it would never end."
                    )
                    .At(start.Byte);
            }

            done++;
            yield return record;
        }
    }

    /// <summary>Runs something that reads after its record was handed out, perhaps on another thread.</summary>
    public T Later<T>(Func<T> read)
    {
        lock (_gate)
        {
            Job? reporter = _reporter;
            if (_depth == 0 && reporter is null)
            {
                Budget.Reset();

                // Bytes read ahead would hide that the file has changed.
                _data.Reader.Invalidate();
            }

            try
            {
                _reporter = null;
                return read();
            }
            catch (Exception exception)
                when (Fail.From(exception)?.In(_data.Source.Path) is { } failure && failure != exception)
            {
                throw failure;
            }
            finally
            {
                _reporter = reporter;
            }
        }
    }

    /// <summary>
    /// Lets a listener hand something out. Whoever gets it may read on another thread, and wait for that.
    /// </summary>
    public void HandOut<T>(Action<T> receive, T value)
    {
        Monitor.Exit(_gate);
        try
        {
            receive(value);
        }
        finally
        {
            Monitor.Enter(_gate);
        }
    }

    /// <summary>Whether a list that has that many elements already is worth skimming from here on.</summary>
    public bool Skims(long elements)
    {
        const int FewestElements = 16;
        if (!MaySkim)
        {
            return false;
        }

        return elements >= Math.Min(FewestElements, RecordsBeforeSkimming) && _records >= RecordsBeforeSkimming;
    }

    /// <summary>Ends the tie to the command, whose records live on.</summary>
    public void Detach()
    {
        lock (_gate)
        {
            _reporter = null;
            Job = Job.None;
            _data.Reader.Job = Job.None;
        }
    }

    /// <summary>Starts a record or an instance. Each call has its <see cref="Leave"/>.</summary>
    public void Enter()
    {
        if (_depth >= Limits.RecordDepth)
        {
            throw StackGuard.TooDeep();
        }

        if (_depth > 0)
        {
            StackGuard.Check();
        }

        _records++;
        if (_records % RecordsBetweenReports == 0)
        {
            Report();
        }

        _depth++;
    }

    public void Leave() => _depth--;

    public void Report() => (_reporter ?? Job).Report(Position.Byte - _origin, _data.Source.KnownLength - _origin);

    // Null if not one whole record is known to be there.
    private PackedRecords? ReadBlock(PackedShape shape, long? wanted)
    {
        lock (_gate)
        {
            Report();
            BitReader reader = _data.Reader;
            long fitting = Math.Min(PackedRecords.BlockSize, reader.KnownRemaining ?? 0) / shape.Size;
            long count = Math.Min(fitting, wanted ?? long.MaxValue);
            if (count <= 0 || !reader.IsAligned)
            {
                return null;
            }

            return new PackedRecords(shape, reader.ReadBytes(count * shape.Size, Endian.Little), _data);
        }
    }

    // Spare bits in the last byte are filling, unless a whole record fits in them.
    private bool HasAnother()
    {
        lock (_gate)
        {
            return _data.Reader.HasRoomFor(Layout.Root.FewestBits);
        }
    }
}
