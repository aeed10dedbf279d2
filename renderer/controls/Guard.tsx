import { Component, type ReactNode } from "react";

/** Keeps a bug in one pane from taking the window, and unsaved work, with it. */
export class Guard extends Component<{ readonly children: ReactNode }, { readonly failure?: string }> {
  override state: { readonly failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <h2>This pane has failed</h2>
        <p>The design is unharmed and can be saved. {this.state.failure}</p>
        <button type="button" className="button plain" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
