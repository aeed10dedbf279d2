import { Download, X } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { counted, grouped } from "../../core/integers.ts";
import { CheckField, ChoiceField, CommitField } from "../controls/fields.tsx";
import { saveBlob } from "../testing/exporting.ts";
import { AXES } from "./axis.ts";
import { Chart } from "./Chart.tsx";
import { Swatch } from "./Marker.tsx";
import { useGrowth } from "./measuring.ts";
import { NetInput } from "./NetInput.tsx";
import { type Catalogue, firstSeries, MOST_SERIES } from "./nets.ts";
import { useChoices } from "./store.ts";
import { growthCsv, MEASURES, type Point, parseSizes } from "./table.ts";

function setSizes(sizes: string): void {
  parseSizes(sizes);
  useChoices.setState({ sizes });
}

export function GrowthView({ catalogue, tabs }: { catalogue: Catalogue; tabs: ReactNode }): ReactNode {
  const { series: chosen, sizes: sizesText, axes, isTable } = useChoices();
  const series = useMemo(() => chosen ?? firstSeries(catalogue), [chosen, catalogue]);
  const sizes = useMemo(() => parseSizes(sizesText), [sizesText]);
  const { points, problems, left } = useGrowth(catalogue, series, sizes);
  const saveCsv = (): void => saveBlob("growth.csv", new Blob([growthCsv(points)], { type: "text/csv" }));
  return (
    <>
      <aside className="form">
        {tabs}
        <ul aria-label="Plotted families">
          {series.map((net, index) => (
            <li key={net}>
              <Swatch index={index} />
              <code>{net}</code>
              <button
                type="button"
                className="button icon"
                aria-label={`Remove ${net}`}
                onClick={() => useChoices.setState({ series: series.toSpliced(index, 1) })}
              >
                <X />
              </button>
              {problems.has(net) && <p className="error">{problems.get(net)}</p>}
            </li>
          ))}
        </ul>
        <Adder {...{ catalogue, series }} />
        <CommitField label="Sizes n" value={sizesText} onCommit={setSizes} />
        <ChoiceField label="Axes" value={axes} options={AXES} onChange={(to) => useChoices.setState({ axes: to })} />
        <CheckField label="As a table" value={isTable} onChange={(to) => useChoices.setState({ isTable: to })} />
        <button type="button" className="button plain" disabled={points.length === 0} onClick={saveCsv}>
          <Download /> Save as CSV
        </button>
        <p role="status" className="hint">
          {left > 0 ? `Measuring: ${counted(left, "point")} to go…` : `${counted(points.length, "point")} measured.`}
        </p>
      </aside>
      {isTable ? (
        <Table points={points} />
      ) : (
        <div className="charts">
          {MEASURES.map((measure) => (
            <Chart key={measure.key} {...{ measure, series, sizes, points, axes }} />
          ))}
        </div>
      )}
    </>
  );
}

function Adder({ catalogue, series }: { catalogue: Catalogue; series: readonly string[] }): ReactNode {
  const [text, setText] = useState("");
  const isFull = series.length >= MOST_SERIES;
  return (
    <form
      className="adder"
      onSubmit={(event) => {
        event.preventDefault();
        useChoices.setState({ series: [...new Set([...series, text.trim()])] });
        setText("");
      }}
    >
      <NetInput
        label="Add a family"
        placeholder={isFull ? "Remove one first" : "Sklansky[n]"}
        disabled={isFull}
        argument="n"
        catalogue={catalogue}
        value={text}
        onChange={setText}
      />
      <button type="submit" className="button plain" disabled={isFull || !text.trim()}>
        Add
      </button>
    </form>
  );
}

function Table({ points }: { points: readonly Point[] }): ReactNode {
  return (
    <div className="growth-table">
      <table>
        <thead>
          <tr>
            {["Net", "n", ...MEASURES.map(({ title }) => title)].map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.map((point) => (
            <tr key={`${point.n} ${point.net}`}>
              <td className="code">{point.net}</td>
              <td>{point.n}</td>
              {MEASURES.map(({ key }) => (
                <td key={key}>{point[key] === undefined ? "–" : grouped(point[key])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
