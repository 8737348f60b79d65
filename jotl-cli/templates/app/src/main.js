import { render } from "solid-js/web";
import App from "./App.jot";

render(App, document.getElementById("app"));
